package io.novate.simulator.law;

import io.novate.engine.statements.SeriesFacts;
import io.novate.simulator.run.Step;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Closes the day on a copy of a market, at the latest prices. */
final class TrialClose {
    private static final String NO_LOSSES = String.join(",", Collections.nCopies(16, "0"));

    private TrialClose() {}

    static Applied close(Replica market) {
        return requireClosed(market.apply(prepare(market, new MarketData(market.data()))));
    }

    static Applied requireClosed(Applied close) {
        if (!close.tookEffect()) {
            throw new Incomparable("the day cannot be closed: " + close.reason());
        }
        return close;
    }

    /**
     * Opens a day if needed, sends every input of its close, and returns the command that closes it. An input that has
     * never been given gets a neutral value, so that a gap elsewhere in the market does not stop a trial.
     */
    static Step prepare(Replica market, MarketData prices) {
        market.openIfNeeded();
        prices.quotes().forEach((key, quote) -> {
            if (!isGivenToday(market, key)) {
                switch (key.get(0)) {
                    case "fx" -> market.send("fx from=? to=? rate=?", key.get(1), key.get(2), quote.value());
                    case "underlying-price" ->
                        market.send("underlying-price product=? price=?", key.get(1), quote.value());
                    case "security-price" ->
                        market.send("security-price security=? price=?", key.get(1), quote.value());
                    default -> {}
                }
            }
        });
        for (String series : market.data().liveSeries(market)) {
            if (!isGivenToday(market, List.of("price", series))) {
                BigDecimal price = Objects.requireNonNullElse(prices.latestPrice(series), BigDecimal.ONE);
                market.send("price series=? settle=?", series, market.data().isFuture(series) ? price : price.abs());
            }
            fillGaps(market, series);
        }
        return market.command("close-day date=?", market.openDay());
    }

    private static boolean isGivenToday(Replica market, List<String> key) {
        MarketData.Quote quote = market.data().quotes().get(key);
        return quote != null && quote.day().equals(market.openDay());
    }

    private static void fillGaps(Replica market, String series) {
        MarketData data = market.data();
        SeriesFacts facts = market.facts(series);
        if (facts.exchangeRate().signum() == 0) {
            market.send("fx from=? to=? rate=1", facts.quoteCurrency(), facts.currency());
        }
        boolean hasArray = data.terms("risk-array", series).has("losses")
                || (data.isFuture(series)
                        && data.terms("margin-rate", facts.product()).has("scan-range"));
        if (!hasArray) {
            market.send("risk-array series=? losses=? delta=0", series, NO_LOSSES);
        }
        if (!data.isFuture(series) && !data.quotes().containsKey(List.of("underlying-price", facts.product()))) {
            market.send("underlying-price product=? price=?", facts.product(), facts.strike());
        }
    }
}
