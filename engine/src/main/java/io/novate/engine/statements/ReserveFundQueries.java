package io.novate.engine.statements;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.ContributionStatus;
import io.novate.codecs.sbe.Resource;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Fixed;
import io.novate.engine.defaults.Default;
import io.novate.engine.handlers.reservefund.StressTest;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.reservefund.Contribution;
import io.novate.engine.reservefund.ReserveFund;
import io.novate.engine.reservefund.TopUpCause;
import io.novate.engine.rulebook.Parameter;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions about stress, the reserve fund and defaults. Until the fund has a currency, there are no answers. */
public final class ReserveFundQueries {
    private final Market market;
    private final ReserveFund fund;

    /** One close's exposure, with what the fund then held, and what the stress test left out. */
    public record DailyExposure(
            LocalDate date,
            BigDecimal up,
            BigDecimal down,
            BigDecimal exposure,
            BigDecimal size,
            List<String> missing) {}

    /** The fund now, against the latest close. It is complete if every day that it looks back over was. */
    public record FundAdequacy(
            DailyExposure latest,
            String currency,
            BigDecimal requiredSize,
            BigDecimal size,
            BigDecimal target,
            BigDecimal cover,
            String topUp,
            boolean complete) {}

    /** One portfolio under stress, in its own currency. */
    public record StressedPortfolio(
            AccountName account,
            String currency,
            BigDecimal upLoss,
            BigDecimal downLoss,
            BigDecimal requirement,
            BigDecimal upUncovered,
            BigDecimal downUncovered,
            boolean complete) {}

    /** What each contract of a holding, or the whole of a stock obligation, gains under stress, if that is known. */
    public record StressedHolding(
            String series,
            String currency,
            long contracts,
            boolean obligation,
            @Nullable BigDecimal upGain,
            @Nullable BigDecimal downGain) {}

    /** A member's place in the fund or, with no member, the clearing house's. */
    public record FundContribution(
            String member,
            String currency,
            BigDecimal initial,
            BigDecimal variable,
            BigDecimal cash,
            BigDecimal nonCash,
            @Nullable Instant due,
            ContributionStatus status) {
        public BigDecimal required() {
            return initial.add(variable);
        }

        /** Negative if there is an excess. */
        public BigDecimal shortfall() {
            return required().subtract(cash).subtract(nonCash);
        }
    }

    /** One step of a waterfall. The payer is empty for the clearing house, and what is left is the loss after it. */
    public record WaterfallStep(
            String defaulter,
            LocalDate settled,
            Resource layer,
            String payer,
            Side side,
            String currency,
            BigDecimal available,
            BigDecimal used,
            BigDecimal remainingLoss) {}

    ReserveFundQueries(Market market) {
        this.market = market;
        this.fund = market.fund;
    }

    /** The days that the fund looks back over, oldest first. */
    public List<DailyExposure> exposures() {
        return market.exposures.window(market.rulebook).stream()
                .map(day -> new DailyExposure(
                        LocalDate.ofEpochDay(day.date()),
                        amount(day.up()),
                        amount(day.down()),
                        amount(day.exposure()),
                        amount(day.size()),
                        day.missing()))
                .toList();
    }

    public Optional<FundAdequacy> adequacy() {
        List<DailyExposure> days = exposures();
        TopUpCause topUp = market.exposures.topUpSince(market.days.current());
        return days.stream()
                .reduce((older, newer) -> newer)
                .map(latest -> new FundAdequacy(
                        latest,
                        fund.currency().code(),
                        amount(market.exposures.requiredSize(market.rulebook)),
                        amount(fund.size()),
                        amount(fund.target()),
                        Fixed.decimal(market.rulebook.get(Parameter.FUND_COVER)),
                        topUp == TopUpCause.NONE ? "" : KebabCase.of(topUp),
                        days.stream().allMatch(day -> day.missing.isEmpty())));
    }

    /** At the latest prices. */
    public Stream<StressedPortfolio> stress() {
        if (!fund.hasCurrency()) {
            return Stream.empty();
        }
        return new StressTest(market, fund.currency())
                .results().entrySet().stream().map(entry -> {
                    Currency currency = entry.getKey().currency();
                    StressTest.Result result = entry.getValue();
                    return new StressedPortfolio(
                            AccountName.of(entry.getKey().account()),
                            currency.code(),
                            result.loss(StressTest.Way.UP).movePointLeft(currency.decimals()),
                            result.loss(StressTest.Way.DOWN).movePointLeft(currency.decimals()),
                            currency.amount(result.requirement()),
                            currency.amount(result.uncovered(StressTest.Way.UP)),
                            currency.amount(result.uncovered(StressTest.Way.DOWN)),
                            result.isComplete());
                });
    }

    /** What goes into the stress losses of the portfolios of a host account. */
    public List<StressedHolding> stressedHoldings(AccountName host) {
        List<StressedHolding> holdings = new ArrayList<>();
        if (fund.hasCurrency()) {
            new StressTest(market, fund.currency(), (account, series, contracts, obligation, move) -> {
                if (contracts != 0 && account.host().id().text().equals(host.id())) {
                    int decimals = series.currency().decimals();
                    holdings.add(new StressedHolding(
                            series.id().text(),
                            series.currency().code(),
                            contracts,
                            obligation,
                            move == null ? null : move.up().movePointLeft(decimals),
                            move == null ? null : move.down().movePointLeft(decimals)));
                }
            });
        }
        return holdings;
    }

    public Stream<FundContribution> contributions() {
        if (!fund.hasCurrency()) {
            return Stream.empty();
        }
        FundContribution house = new FundContribution(
                "",
                fund.currency().code(),
                amount(fund.houseRequired()),
                amount(0),
                amount(fund.houseCash()),
                amount(0),
                null,
                fund.houseCash() < fund.houseRequired() ? ContributionStatus.OPEN : ContributionStatus.PAID);
        return Stream.concat(
                Stream.of(house),
                market.accounts.members().all().stream().filter(Member::clears).map(member -> {
                    Contribution paid = fund.of(member);
                    return new FundContribution(
                            member.id().text(),
                            fund.currency().code(),
                            amount(fund.initial(member)),
                            amount(paid.variable()),
                            amount(paid.cash()),
                            amount(fund.value(paid) - paid.cash()),
                            paid.due().isPresent()
                                    ? Instant.EPOCH.plusNanos(
                                            fund.dueNs(paid.due().getAsInt()))
                                    : null,
                            fund.status(member));
                }));
    }

    /** Every default that has been settled, layer by layer. */
    public List<WaterfallStep> waterfalls() {
        List<WaterfallStep> steps = new ArrayList<>();
        for (Default declared : market.defaults.all()) {
            BigDecimal remainingLoss =
                    declared.draws().stream().map(draw -> amount(draw.used())).reduce(BigDecimal.ZERO, BigDecimal::add);
            for (Default.Draw draw : declared.draws()) {
                remainingLoss = draw.layer() == Resource.UNCOVERED
                        ? remainingLoss
                        : remainingLoss.subtract(amount(draw.used()));
                steps.add(new WaterfallStep(
                        declared.member().id().text(),
                        LocalDate.ofEpochDay(declared.settledOn()),
                        draw.layer(),
                        Objects.toString(draw.payer(), ""),
                        draw.side(),
                        fund.currency().code(),
                        amount(draw.available()),
                        amount(draw.used()),
                        remainingLoss));
            }
        }
        return steps;
    }

    private BigDecimal amount(long minorUnits) {
        return fund.currency().amount(minorUnits);
    }
}
