package io.novate.simulator.model;

import io.novate.simulator.model.CollateralRules.MarginStatus;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The model's test of whether collateral may leave an account. */
final class ReleaseRules {
    private final ModelState state;
    private final TradeRules tradeRules;
    private final CollateralRules collateral;

    /** The collateral accounts that may have an unmet margin call. The model does not track when a call is met. */
    private final Set<CollateralAccount> mayHaveCall = new HashSet<>();

    ReleaseRules(ModelState state, TradeRules tradeRules, CollateralRules collateral) {
        this.state = state;
        this.tradeRules = tradeRules;
        this.collateral = collateral;
    }

    /** Rejects a withdrawal, already taken out, if it was needed. Returns whether it is surely allowed. */
    boolean check(CollateralAccount source) {
        return state.rulesVersion == 1 ? checkVersion1Release(source) : checkRelease(source);
    }

    private boolean checkVersion1Release(CollateralAccount source) {
        MarginStatus withNight =
                collateral.marginStatuses(tradeRules.withNightTrades()).get(source);
        // The open day's close leaves night trades out, so the withdrawal must also be covered without them.
        MarginStatus atClose = state.openDay == null
                ? withNight
                : collateral.marginStatuses(state.positions.values()).get(source);
        VerdictException.require(!isIncomplete(source), "margin is incomplete");
        VerdictException.require(
                withNight.call().max(atClose.call()).signum() == 0, "the withdrawal would leave a call");
        boolean covered = withNight.shortfall().max(atClose.shortfall()).signum() == 0;
        VerdictException.require(
                covered || state.rulebookText("withhold-losses", "no", "no").equals("no"),
                "the withdrawal would leave a shortfall");
        return covered || !mayHaveCall.contains(source);
    }

    /** As {@link #checkVersion1Release}, but every currency must be covered, both now and after the day's fees. */
    private boolean checkRelease(CollateralAccount source) {
        VerdictException.require(!isIncomplete(source), "margin is incomplete");
        boolean withholds = !state.restatedAverage
                && state.rulebookText("withhold-losses", "yes", "yes").equals("yes");
        boolean certain = !state.hasTradeInSuspense(source)
                && !state.hadDeliveries
                && !closeMayCharge(source)
                && !state.restatedAverage
                && !closeMayChangeRisk(source);
        Collection<Position> atClose = state.positions.values();
        List<Collection<Position>> views = state.openDay == null
                ? List.of(tradeRules.withNightTrades())
                : List.of(tradeRules.withNightTrades(), atClose);
        for (Collection<Position> positions : views) {
            for (Map.Entry<CollateralAccount, MarginStatus> each :
                    collateral.marginStatuses(positions).entrySet()) {
                MarginStatus status = each.getValue();
                if (each.getKey().hasSameMemberAndSide(source)) {
                    VerdictException.require(status.call().signum() == 0, "the withdrawal would leave a call");
                    VerdictException.require(
                            !withholds || status.shortfall().signum() == 0, "the withdrawal would leave a shortfall");
                    BigDecimal expected = sum(positions, each.getKey(), state::expectedAtClose);
                    BigDecimal fees = sum(
                            state.positions.values(),
                            each.getKey(),
                            position -> Money.times(position.traded, position.series.product.fee));
                    BigDecimal afterFees =
                            status.cash().add(expected.min(BigDecimal.ZERO)).subtract(fees);
                    boolean covered = status.deficit(afterFees).signum() == 0;
                    VerdictException.require(
                            covered || !withholds || !certain || positions != atClose,
                            "the close would call for the day's fees and losses");
                    certain &= covered;
                }
            }
        }
        return certain;
    }

    /** Returns the cash beyond margin, not counting the deposits that deliveries call for. */
    BigDecimal spareCash(CollateralAccount payer, boolean afterLosses) {
        BigDecimal spare = state.held(Holding.cash(payer));
        for (Collection<Position> positions : List.of(tradeRules.withNightTrades(), state.positions.values())) {
            MarginStatus status = collateral
                    .marginStatuses(positions, MarginRequirement.withoutDeposits(state, positions))
                    .get(payer);
            if (status != null) {
                BigDecimal cash = status.cash()
                        .subtract(
                                status.requirement().subtract(status.nonCash()).max(BigDecimal.ZERO));
                BigDecimal fees = sum(
                        state.positions.values(),
                        payer,
                        position -> Money.times(position.traded, position.series.product.fee));
                BigDecimal losses = sum(positions, payer, state::expectedAtClose)
                        .subtract(fees)
                        .min(BigDecimal.ZERO);
                spare = spare.min(afterLosses ? cash.add(losses) : cash);
            }
        }
        return spare.max(BigDecimal.ZERO);
    }

    /** Whether nothing but spare cash can decide a payment from a collateral account. */
    boolean isPlain(CollateralAccount payer) {
        return !isIncomplete(payer)
                && !closeMayChangeRisk(payer)
                && !closeMayCharge(payer)
                && !state.hasTradeInSuspense(payer)
                && state.positions.values().stream().noneMatch(position -> position.series.price == null)
                && !state.restatedAverage
                && mayHaveCall.stream().noneMatch(payer::hasSameMemberAndSide);
    }

    /** Whether the next close may post storage or a late charge. */
    private boolean closeMayCharge(CollateralAccount payer) {
        return state.products.values().stream()
                        .anyMatch(product -> product.vaultFee("storage").signum() > 0)
                || state.openObligations().stream()
                        .anyMatch(each -> each.account.member().equals(payer.member()));
    }

    private static BigDecimal sum(
            Collection<Position> positions, CollateralAccount payer, Function<Position, BigDecimal> amount) {
        return positions.stream()
                .filter(position -> CollateralAccount.of(position.account, position.series.product.currency)
                        .equals(payer))
                .map(amount)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Whether the next close may do more to a collateral account than post variation, premium and fees. */
    private boolean closeMayChangeRisk(CollateralAccount source) {
        return state.openDay != null
                && state.positions.values().stream()
                        .filter(position -> (position.isHeld() || position.rebooked)
                                && CollateralAccount.of(position.account, source.currency())
                                        .equals(source))
                        .anyMatch(position -> !position.series.end.isAfter(state.openDay)
                                || !position.requests.isEmpty()
                                || position.account.is("daily")
                                || state.rate(position.series.product) == null
                                || !position.residueLots.isEmpty()
                                || DatedValue.isFor(position.series.deferredRate, state.openDay));
    }

    private boolean isIncomplete(CollateralAccount collateralAccount) {
        return Stream.of(tradeRules.withNightTrades(), state.positions.values())
                .flatMap(positions -> collateral.marginStatuses(positions).entrySet().stream())
                .anyMatch(any -> any.getKey().hasSameMemberAndSide(collateralAccount)
                        && any.getValue().incomplete());
    }

    /**
     * Notes which collateral accounts get a margin call. A close replaces earlier calls, and an intraday call adds to
     * them.
     */
    void makeCalls(boolean close) {
        if (close) {
            mayHaveCall.clear();
        }
        collateral
                .marginStatuses(close ? state.positions.values() : tradeRules.withNightTrades())
                .forEach((collateralAccount, status) -> {
                    if (status.shortfall().signum() > 0) {
                        mayHaveCall.add(collateralAccount);
                    }
                });
    }
}
