package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Law 2 in the model: a move between a house side and a client side must not cost the client side anything. */
final class ClientProtection {
    private ClientProtection() {}

    /**
     * Rejects a move at which the client side loses, at the latest price. Returns false if there is no price or rate to
     * decide by.
     *
     * @param lots what moves, at the prices that the receiving account pays. Shorts are negative
     */
    static boolean check(ModelState state, Account from, Account to, Series series, List<Lot> lots) {
        return from.side().equals(to.side()) || check(state, to, series, lots);
    }

    /** Works in the same way for a move that is known to come from the other side. */
    static boolean check(ModelState state, Account to, Series series, List<Lot> lots) {
        List<BigDecimal> prices = latestPrices(state, series);
        state.mayBeRefused |= state.isRerun;
        if (prices.isEmpty() || state.rate(series.product) == null) {
            return false;
        }
        for (BigDecimal price : prices) {
            int receiversGain =
                    state.gain(series, lots, state.value(series, price)).signum();
            boolean loses = receiversGain == (to.side().equals("client") ? -1 : 1);
            VerdictException.require(!loses || state.isRerun, "the client side would lose");
            // The cancelled trade may have been the last, so only the day's price is surely the same as it was.
            state.mustBeRefused |=
                    loses && DatedValue.isFor(series.price, state.openDay) && price.equals(series.price.value());
        }
        return true;
    }

    /** Returns the last price, any later or night trade's, and an option's exercise value if it is newer or final. */
    private static List<BigDecimal> latestPrices(ModelState state, Series series) {
        boolean priced = DatedValue.isFor(series.price, state.openDay);
        BigDecimal last = priced ? series.price.value() : series.lastClose;
        List<BigDecimal> prices = new ArrayList<>(Stream.ofNullable(last).toList());
        lastPrice(
                        state.trades.stream()
                                .skip(priced ? series.tradesBeforePrice : 0)
                                .filter(trade -> trade.date.equals(state.openDay)),
                        series)
                .ifPresent(prices::add);
        lastPrice(state.trades.stream().filter(trade -> trade.awaitsItsDay), series)
                .ifPresent(prices::add);
        if (!series.isFuture() && DatedValue.isFor(series.underlyingPrice(), state.openDay)) {
            BigDecimal rise = series.underlyingPrice().value().subtract(series.strike);
            BigDecimal payoff = (series.kind.equals("call") ? rise : rise.negate()).max(BigDecimal.ZERO);
            if (!series.end.isAfter(state.openDay)
                    || (!priced && payoff.compareTo(last == null ? BigDecimal.ZERO : last) > 0)) {
                prices.add(payoff);
            }
        }
        return prices;
    }

    private static Optional<BigDecimal> lastPrice(Stream<Trade> trades, Series series) {
        return trades.filter(trade -> trade.series == series && !trade.cancelled)
                .reduce((earlier, later) -> later)
                .map(trade -> new BigDecimal(trade.content.get("price")));
    }
}
