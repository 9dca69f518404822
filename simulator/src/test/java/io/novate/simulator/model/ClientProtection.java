package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.List;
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
        if (from.side().equals(to.side()) || state.isRerun) {
            return true;
        }
        List<BigDecimal> prices = latestPrices(state, series);
        if (prices.isEmpty() || state.rate(series.product) == null) {
            return false;
        }
        for (BigDecimal price : prices) {
            int receiversGain =
                    state.gain(series, lots, state.value(series, price)).signum();
            VerdictException.require(
                    receiversGain != (to.side().equals("client") ? -1 : 1), "the client side would lose");
        }
        return true;
    }

    /** Returns today's price. Until there is one, both today's last trade and the last close count. */
    private static List<BigDecimal> latestPrices(ModelState state, Series series) {
        if (DatedValue.isFor(series.price, state.openDay)) {
            return List.of(series.price.value());
        }
        return Stream.concat(state.lastTradePrice(series).stream(), Stream.ofNullable(series.lastClose))
                .toList();
    }
}
