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

/** Queries on the stress test, the reserve fund and defaults. The results are empty until the fund has a currency. */
public final class ReserveFundQueries {
    private final Market market;
    private final ReserveFund fund;

    /**
     * The stress exposure at one close, with the fund's size at that time and the inputs that the stress test lacked.
     */
    public record DailyExposure(
            LocalDate date,
            BigDecimal up,
            BigDecimal down,
            BigDecimal exposure,
            BigDecimal size,
            List<String> missing) {}

    /**
     * The fund's present size, compared with the exposure at the latest close.
     *
     * @param cover the share of the fund that must be enough to meet the highest exposure, such as 0.8
     * @param complete whether the stress test had all its inputs on every day of the look-back period
     */
    public record FundAdequacy(
            DailyExposure latest,
            String currency,
            BigDecimal requiredSize,
            BigDecimal size,
            BigDecimal target,
            BigDecimal cover,
            String topUp,
            boolean complete) {}

    /** One portfolio's stress losses, in its own currency. */
    public record StressedPortfolio(
            AccountName account,
            String currency,
            BigDecimal upLoss,
            BigDecimal downLoss,
            BigDecimal requirement,
            BigDecimal upUncovered,
            BigDecimal downUncovered,
            boolean complete,
            BigDecimal presentValue) {}

    /**
     * The gain under stress of one contract of a position, or of a whole stock obligation. The gains are null if a
     * parameter or price is missing.
     */
    public record StressedHolding(
            String series,
            String currency,
            long contracts,
            boolean obligation,
            @Nullable BigDecimal upGain,
            @Nullable BigDecimal downGain) {}

    /** A member's required and paid contribution to the fund. If the member is empty, it is the clearing house's. */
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

        /** Returns the amount that is still to be paid in. It is negative if there is an excess. */
        public BigDecimal shortfall() {
            return required().subtract(cash).subtract(nonCash);
        }
    }

    /**
     * One step of a default waterfall. The payer is empty for the clearing house.
     *
     * @param remainingLoss the loss that is still unpaid after this step
     */
    public record WaterfallStep(
            String defaulter,
            LocalDate settled,
            Resource layer,
            String payer,
            Side side,
            String currency,
            BigDecimal available,
            BigDecimal used,
            BigDecimal remainingLoss,
            BigDecimal recovered) {}

    ReserveFundQueries(Market market) {
        this.market = market;
        this.fund = market.fund;
    }

    /** Returns the exposure of each day in the fund's look-back period, oldest first. */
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

    /** Runs the stress test at the latest prices, and returns each portfolio's result. */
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
                            result.isComplete(),
                            result.presentValue().movePointLeft(currency.decimals()));
                });
    }

    /**
     * Returns the positions and stock obligations that make up the stress losses of an account's portfolios, including
     * those of the accounts that are margined with it.
     */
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

    /** Returns the steps of every default that has been settled, layer by layer. */
    public List<WaterfallStep> waterfalls() {
        List<WaterfallStep> steps = new ArrayList<>();
        for (Default declared : market.defaults.all()) {
            BigDecimal remainingLoss =
                    declared.draws().stream().map(draw -> amount(draw.used())).reduce(BigDecimal.ZERO, BigDecimal::add);
            for (int i = 0; i < declared.draws().size(); i++) {
                Default.Draw draw = declared.draws().get(i);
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
                        remainingLoss,
                        amount(declared.recovered(i))));
            }
        }
        return steps;
    }

    private BigDecimal amount(long minorUnits) {
        return fund.currency().amount(minorUnits);
    }
}
