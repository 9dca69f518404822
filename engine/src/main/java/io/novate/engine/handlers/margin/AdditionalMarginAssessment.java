package io.novate.engine.handlers.margin;

import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Fixed;
import io.novate.engine.margin.AdditionalMargins;
import io.novate.engine.margin.ContractRisk;
import io.novate.engine.margin.Exposure;
import io.novate.engine.margin.GrossMargin;
import io.novate.engine.margin.Holding;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Works out super margin (TCH 502.03(1)) and concentration margin (502.03(2)). TCH's formulas are not public; these are
 * ours. Margin covers one day's move, and moves grow with the square root of time, so a position that is stuck for n
 * days is charged its risk x (sqrt(n) - 1) more.
 */
final class AdditionalMarginAssessment {
    private static final MathContext PRECISION = MathContext.DECIMAL128;
    private static final int LEAST_CLOSURE = 2;

    private final Market market;
    private final AdditionalMargins additional;

    /** Each portfolio's risk in each class, by the number of its leader. */
    private final Map<Portfolio, Map<Integer, Long>> risks = new HashMap<>();

    private final Map<Holder, BigDecimal> daysToClose = new HashMap<>();

    /** A member's house and client positions in a group count together. */
    private record Holder(Member member, String group) {}

    AdditionalMarginAssessment(Market market, Predicate<Member> members) {
        this.market = market;
        this.additional = market.additional;

        if (additional.hasRules()) {
            market.margins
                    .holdings(account -> members.test(account.member()))
                    .forEach((owner, held) -> held.forEach(holding -> add(owner.account(), holding)));
        }
    }

    private void add(Account account, Holding holding) {
        Series series = holding.series();
        ContractRisk risk = market.model.of(series);
        int leader = risk.leader;
        Map<Integer, Long> byClass =
                risks.computeIfAbsent(new Portfolio(account, series.currency()), owner -> new TreeMap<>());
        long contracts;
        if (account.isMarginedGross()) {
            contracts = holding.longQty() + holding.shortQty();
            long longRisk = risk.option ? 0 : GrossMargin.risk(risk, holding.longQty());
            byClass.merge(leader, longRisk + GrossMargin.risk(risk, -holding.shortQty()), Long::sum);
        } else {
            contracts = Math.abs(holding.net());
            byClass.put(leader, market.margins.cells()[market.positions.exposure(holding.position()) + Exposure.RISK]);
        }
        AdditionalMargins.Liquidity liquidity = additional.liquidity(leader);
        if (liquidity != null) {
            BigDecimal days = Fixed.decimal(
                            market.classes.membership(series.product()).deltaScale())
                    .multiply(BigDecimal.valueOf(contracts))
                    .divide(BigDecimal.valueOf(liquidity.capacity()), PRECISION);
            daysToClose.merge(new Holder(account.member(), liquidity.group()), days, BigDecimal::add);
        }
    }

    Map<Portfolio, BigDecimal> superMargin() {
        int closure = market.holidays.closureAfter(market.days.today());
        BigDecimal extra = closure < LEAST_CLOSURE ? BigDecimal.ZERO : extraFor(BigDecimal.valueOf(closure + 1L));
        return charges((owner, leader) -> extra.multiply(Fixed.decimal(additional.superShare(leader))));
    }

    Map<Portfolio, BigDecimal> concentration() {
        Map<Holder, BigDecimal> extra = new HashMap<>();
        daysToClose.forEach((holder, days) -> extra.put(holder, extraFor(days)));
        return charges((owner, leader) -> {
            AdditionalMargins.Liquidity liquidity = additional.liquidity(leader);
            return liquidity == null
                    ? BigDecimal.ZERO
                    : extra.getOrDefault(new Holder(owner.account().member(), liquidity.group()), BigDecimal.ZERO);
        });
    }

    private static BigDecimal extraFor(BigDecimal days) {
        return days.max(BigDecimal.ONE).sqrt(PRECISION).subtract(BigDecimal.ONE);
    }

    /** In minor units, rounded once for each class. */
    private Map<Portfolio, BigDecimal> charges(BiFunction<Portfolio, Integer, BigDecimal> factor) {
        Map<Portfolio, BigDecimal> charges = new HashMap<>();
        risks.forEach((owner, byClass) -> byClass.forEach((leader, risk) -> charges.merge(
                owner,
                factor.apply(owner, leader).multiply(BigDecimal.valueOf(risk)).setScale(0, RoundingMode.HALF_UP),
                BigDecimal::add)));
        return charges;
    }
}
