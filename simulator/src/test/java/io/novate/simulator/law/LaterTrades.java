package io.novate.simulator.law;

import io.novate.engine.statements.SeriesFacts;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Values a move at the trades that came after the series' last price, by day or by night. */
final class LaterTrades {
    private LaterTrades() {}

    /** Takes what one side gained from a move at the last prices, and returns what it gained at those trades. */
    static Map<String, BigDecimal> revalue(Map<String, BigDecimal> gains, Applied move, Run run, List<String> side) {
        Map<String, BigDecimal> revalued = new HashMap<>(gains);
        MarketData data = run.after().data();
        for (Row moved : move.events("rebooked")) {
            String series = moved.text("series");
            SeriesFacts facts = run.after().facts(series);
            if (data.isPriced(series)
                    && run.after()
                            .account(moved.text("account"))
                            .collateralAccount()
                            .equals(side)) {
                lastPrice(series, move.day(), run)
                        .ifPresent(price -> revalued.merge(
                                facts.currency(),
                                ClientMoneyIsTheClients.value(price, facts)
                                        .subtract(ClientMoneyIsTheClients.value(data.latestPrice(series), facts))
                                        .multiply(moved.number("qty")),
                                BigDecimal::add));
            }
        }
        return revalued;
    }

    private static Optional<BigDecimal> lastPrice(String series, String today, Run run) {
        Set<List<String>> cancelled = new HashSet<>();
        for (int i = run.history().size() - 1; i >= 0; i--) {
            Applied earlier = run.history().get(i);
            if (!earlier.tookEffect()) {
                continue;
            }
            boolean same = earlier.keys().is("series", series);
            if (earlier.is("corporate-action", "close-day") || (same && earlier.is("price"))) {
                break;
            }
            earlier.events("trade-changed").stream()
                    .filter(part -> part.is("state", "cancelled"))
                    .forEach(part -> cancelled.add(part.texts("trade", "trade-date")));
            if (same
                    && earlier.is("trade")
                    && earlier.tradeDate().compareTo(today) >= 0
                    && !cancelled.contains(List.of(earlier.keys().text("id"), earlier.tradeDate()))) {
                return Optional.of(earlier.keys().number("price"));
            }
        }
        return Optional.empty();
    }
}
