package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The model's rules for cancelling a trade. From version 2, the market is simply run again without the trade. */
final class CancellationRules {
    private final ModelState state;
    private final TradeRules tradeRules;
    private final Function<Trade, ModelState> runWithout;

    CancellationRules(ModelState state, TradeRules tradeRules, Function<Trade, ModelState> runWithout) {
        this.state = state;
        this.tradeRules = tradeRules;
        this.runWithout = runWithout;
    }

    Prediction cancel(Command command, Map<String, BigDecimal> compensation) {
        Trade trade = tradeRules.named(command);
        VerdictException.notModelledIf(trade.awaitsItsDay, "a night trade's cancellation");
        state.requireOpenDay();
        VerdictException.require(!trade.cancelled, "the trade is cancelled already");
        String currency = trade.series.product.currency;
        List<BigDecimal> penalties =
                List.of(command.money("buyer-penalty", currency), command.money("seller-penalty", currency));
        Prediction undo = trade.rulesVersion == 1 ? reverse(trade) : runAgain(trade, compensation);
        return undo.andThen(() -> {
            trade.cancelled = true;
            state.hadCancellation = true;
            state.offers.values().removeIf(offer -> offer.trade == trade);
            for (int side = 0; side < 2; side++) {
                state.post(
                        state.position(trade.traders.get(side), trade.series),
                        "fine",
                        penalties.get(side).negate());
            }
        });
    }

    /** Version 1 books the opposite of each part where it now is. */
    private Prediction reverse(Trade trade) {
        VerdictException.notModelledIf(trade.series.ended, "a cancellation after expiry, under version 1");
        VerdictException.notModelledIf(
                trade.parts.stream()
                        .anyMatch(part -> part.number > 2
                                || part.sweptFrom != null
                                || part.account.is("client-offset-claim", "daily")),
                "a cancellation of a changed trade, or in an offset claim or daily account, under version 1");
        return Prediction.accepted(() -> {
            // The sale was booked last, so it is undone first.
            for (Part part : List.of(trade.parts.get(1), trade.parts.get(0))) {
                Position position = state.position(part.account, trade.series);
                position.unbook(part);
                position.unclearWhichAreOldest = true;
            }
        });
    }

    private Prediction runAgain(Trade trade, Map<String, BigDecimal> compensation) {
        Series series = trade.series;
        VerdictException.require(
                !(series.ended && series.isFuture() && series.product.physical), "the future has gone to delivery");
        VerdictException.notModelledIf(
                state.obligations.values().stream().anyMatch(each -> each.series == series),
                "a cancellation after an exercise into shares");
        VerdictException.notModelledIf(
                Stream.concat(trade.traders.stream(), trade.parts.stream().map(part -> part.account))
                        .anyMatch(party -> state.movedInDefault.contains(List.of(party.id(), series.key))
                                || state.ported.containsKey(party)),
                "a cancellation after a port, an auction or a change of clearer");
        ModelState twin = runWithout.apply(trade);
        VerdictException.notModelledIf(
                changesMovedPosition(series, twin), "a cancellation that changes what a default moved");
        VerdictException.require(!twin.mustBeRefused, "a move would have cost clients money");
        return Prediction.acceptedIf(
                !twin.mayBeRefused && state.defaults.isEmpty() && (series.isFuture() || !series.product.physical),
                () -> {
                    state.restatedAverage |= trade.averaged;
                    twin.accounts.forEach(state.accounts::putIfAbsent);
                    Series twinSeries = twin.series.get(series.id);
                    for (Account account : new ArrayList<>(state.accounts.values())) {
                        Position position = state.position(account, series);
                        Position without = twin.position(account, twinSeries);
                        BigDecimal due = without.tradingCash.subtract(position.tradingCash);
                        // No close will settle an ended series, so all of its cash is posted at once.
                        BigDecimal atOnce =
                                series.ended ? due : compensation.getOrDefault(account.id(), BigDecimal.ZERO);
                        state.post(position, "compensation", atOnce);
                        position.become(without, due.subtract(atOnce));
                    }
                    twin.trades.stream()
                            .filter(other -> other.series == twinSeries)
                            .forEach(other -> tradeRules.find(other.key()).takePartsOf(other));
                });
    }

    /** A close-out can make a trade matter to an account that had no part in it. */
    private boolean changesMovedPosition(Series series, ModelState twin) {
        return state.positions.values().stream()
                .filter(position -> position.series == series && state.movedInDefault.contains(position.key()))
                .anyMatch(position -> {
                    Position without = twin.position(position.account, twin.series.get(series.id));
                    return position.tradingCash
                                    .add(state.accrued(position))
                                    .compareTo(without.tradingCash.add(twin.accrued(without)))
                            != 0;
                });
    }
}
