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
 * Calculates super margin (TCH 502.03(1)) and concentration margin (502.03(2)). TCH's formulas are not public, so these
 * are Novate's own. Margin covers one day's price move, and moves grow with the square root of time. So a position that
 * cannot be closed for n days is charged its risk x (sqrt(n) - 1) more.
 */
final class AdditionalMarginAssessment {
    private static final MathContext PRECISION = MathContext.DECIMAL128;
    private static final int MIN_CLOSURE_DAYS = 2;

    private final Market market;
    private final AdditionalMargins additional;

    /** Each portfolio's risk in each margin class, keyed by the number of the class's leading product. */
    private final Map<Portfolio, Map<Integer, Long>> risks = new HashMap<>();

    private final Map<Holder, BigDecimal> daysToClose = new HashMap<>();

    /** A member and a concentration group. The member's house and client positions in the group count together. */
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
            BigDecimal days = Fixed.decimal(market.model
                            .convention()
                            .concentrationWeight(
                                    series,
                                    market.classes.membership(series.product()).deltaScale()))
                    .multiply(BigDecimal.valueOf(contracts))
                    .multiply(Fixed.decimal(liquidity.ratio()))
                    .divide(BigDecimal.valueOf(liquidity.capacity()), PRECISION);
            daysToClose.merge(new Holder(account.member(), liquidity.group()), days, BigDecimal::add);
        }
    }

    Map<Portfolio, BigDecimal> superMargin() {
        int closure = market.holidays.closureAfter(market.days.today());
        BigDecimal extra =
                closure < MIN_CLOSURE_DAYS ? BigDecimal.ZERO : extraRiskFactor(BigDecimal.valueOf(closure + 1L));
        return charges((owner, leader) -> extra.multiply(Fixed.decimal(additional.superShare(leader))));
    }

    Map<Portfolio, BigDecimal> concentration() {
        Map<Holder, BigDecimal> extra = new HashMap<>();
        daysToClose.forEach((holder, days) -> extra.put(holder, extraRiskFactor(days)));
        return charges((owner, leader) -> {
            AdditionalMargins.Liquidity liquidity = additional.liquidity(leader);
            return liquidity == null
                    ? BigDecimal.ZERO
                    : extra.getOrDefault(new Holder(owner.account().member(), liquidity.group()), BigDecimal.ZERO);
        });
    }

    private static BigDecimal extraRiskFactor(BigDecimal days) {
        return days.max(BigDecimal.ONE).sqrt(PRECISION).subtract(BigDecimal.ONE);
    }

    /**
     * Returns each portfolio's charge in minor units: the sum of each class's risk x its factor, rounded once for each
     * class.
     */
    private Map<Portfolio, BigDecimal> charges(BiFunction<Portfolio, Integer, BigDecimal> factor) {
        Map<Portfolio, BigDecimal> charges = new HashMap<>();
        risks.forEach((owner, byClass) -> byClass.forEach((leader, risk) -> charges.merge(
                owner,
                factor.apply(owner, leader).multiply(BigDecimal.valueOf(risk)).setScale(0, RoundingMode.HALF_UP),
                BigDecimal::add)));
        return charges;
    }
}
