package io.novate.simulator.law;

import io.novate.engine.statements.SeriesFacts;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The terms, parameters and latest prices that a market's accepted commands have given. No report shows these. */
final class MarketData {
    /** The latest command for each thing that a command sets, by its verb and the thing's name. */
    private final Map<List<String>, Row> terms;

    private final Map<List<String>, Quote> quotes;
    private final Map<String, String> rulebook;

    /** A price or rate, and the day that it was given for. */
    record Quote(BigDecimal value, String day) {}

    MarketData() {
        terms = new LinkedHashMap<>();
        quotes = new LinkedHashMap<>();
        rulebook = new HashMap<>(Map.of("name", "tch"));
    }

    MarketData(MarketData other) {
        terms = new LinkedHashMap<>(other.terms);
        quotes = new LinkedHashMap<>(other.quotes);
        rulebook = new HashMap<>(other.rulebook);
    }

    void observe(Applied command, Map<String, BigDecimal> oldSizes, Replica market) {
        Row keys = command.keys();
        String verb = command.verb();
        switch (verb) {
            case "rulebook" -> rulebook.putAll(keys.values());
            case "product" -> terms.put(List.of(verb, keys.text("id")), withSecurity(keys));
            case "declare-default" -> terms.put(List.of(verb, keys.text("member")), keys);
            case "series", "security" -> terms.put(List.of(verb, keys.text("id")), keys);
            case "margin-rate", "margin-class", "inter-month-spread" ->
                terms.put(List.of(verb, keys.text("product")), keys);
            case "risk-array" -> terms.put(List.of(verb, keys.text("series")), keys);
            case "price" -> quote(command, "series", "settle", command.day());
            case "trade" -> quote(command, "series", "price", command.tradeDate());
            case "underlying-price" -> quote(command, "product", "price", command.day());
            case "security-price" -> quote(command, "security", "price", command.day());
            case "fx" ->
                quotes.put(
                        List.of(verb, keys.text("from"), keys.text("to")),
                        new Quote(keys.number("rate"), command.day()));
            case "corporate-action" -> adjust(keys, oldSizes, market);
            default -> {}
        }
    }

    /** A product's security has the product's own id, unless the command names another. */
    private static Row withSecurity(Row product) {
        Map<String, String> values = new HashMap<>(product.values());
        values.putIfAbsent("security", product.text("id"));
        return new Row(values);
    }

    private void quote(Applied command, String subject, String value, String day) {
        Row keys = command.keys();
        quotes.put(List.of(command.verb(), keys.text(subject)), new Quote(keys.number(value), day));
    }

    /** Renames a product's series, and puts the prices from before the ex-date at the new terms. */
    private void adjust(Row action, Map<String, BigDecimal> oldSizes, Replica market) {
        String product = action.text("product");
        String exDate = market.comingDay();
        BigDecimal ratio = action.number("ratio");
        int decimals = adjustedDecimals(product);
        List<String> adjusted = oldSizes.keySet().stream()
                .filter(id -> terms("series", id).is("product", product))
                .sorted((a, b) -> b.length() - a.length())
                .toList();
        for (String former : adjusted) {
            String id = former + action.text("suffix");
            List.of("series", "risk-array").forEach(verb -> rename(terms, verb, former, id));
            SeriesFacts facts = market.facts(id);
            for (String verb : List.of("price", "trade")) {
                rename(quotes, verb, former, id);
                if (isFuture(id)) {
                    scale(List.of(verb, id), exDate, ratio, BigDecimal.ONE, decimals);
                } else {
                    scale(List.of(verb, id), exDate, oldSizes.get(former), facts.multiplier(), 8);
                }
            }
        }
        scale(List.of("underlying-price", product), exDate, ratio, BigDecimal.ONE, decimals);
        String security = terms("product", product).text("security");
        if (convertsShares(product, exDate)) {
            scale(List.of("security-price", security), exDate, ratio, BigDecimal.ONE, 8);
            terms.put(List.of("converted", security), new Row(Map.of("day", exDate, "product", product)));
        }
        terms.put(List.of("corporate-action", product), new Row(Map.of("day", exDate)));
    }

    /** Several products can share a security. An action converts its shares unless another product's just has. */
    boolean convertsShares(String product, String exDate) {
        Row last = terms("converted", terms("product", product).text("security"));
        return !last.is("day", exDate) || last.is("product", product);
    }

    private static <T> void rename(Map<List<String>, T> map, String verb, String former, String id) {
        T value = map.remove(List.of(verb, former));
        if (value != null) {
            map.put(List.of(verb, id), value);
        }
    }

    private void scale(List<String> key, String exDate, BigDecimal times, BigDecimal over, int decimals) {
        quotes.computeIfPresent(
                key,
                (same, old) -> old.day.compareTo(exDate) >= 0
                        ? old
                        : new Quote(old.value.multiply(times).divide(over, decimals, RoundingMode.HALF_UP), old.day));
    }

    /** Returns how many decimals a corporate action rounds a product's prices to. */
    int adjustedDecimals(String product) {
        return Math.max(
                2, terms("product", product).number("tick").stripTrailingZeros().scale());
    }

    Row rulebook() {
        return new Row(rulebook);
    }

    /** Returns the keys of the latest command with a verb for a product, series or security, or an empty row. */
    Row terms(String verb, String id) {
        return terms.getOrDefault(List.of(verb, id), Row.EMPTY);
    }

    /** Returns everything that commands with a verb have set. */
    List<String> ids(String verb) {
        return terms.keySet().stream()
                .filter(key -> key.get(0).equals(verb))
                .map(key -> key.get(1))
                .toList();
    }

    Row productOf(String series) {
        return terms("product", terms("series", series).text("product"));
    }

    boolean isFuture(String series) {
        return terms("series", series).is("kind", "future");
    }

    /** Returns the series that no close has ended yet. */
    List<String> liveSeries(Replica market) {
        String closed = market.lastClosedDay();
        return ids("series").stream()
                .filter(id -> {
                    Row series = terms("series", id);
                    return series.text(series.has("close-out") ? "close-out" : "expiry")
                                    .compareTo(closed)
                            > 0;
                })
                .toList();
    }

    /** Returns the latest prices and rates, by the verb that gave each and what it was given for. */
    Map<List<String>, Quote> quotes() {
        return quotes;
    }

    /** Returns the latest price or rate that a verb gave for something, or null if there is none. */
    BigDecimal quote(String... verbAndSubject) {
        Quote quote = quotes.get(List.of(verbAndSubject));
        return quote == null ? null : quote.value;
    }

    /** Returns a series' latest price or, if it has had none, that of its last trade. Returns null with neither. */
    BigDecimal latestPrice(String series) {
        Quote quote = quotes.getOrDefault(List.of("price", series), quotes.get(List.of("trade", series)));
        return quote == null ? null : quote.value;
    }

    boolean isPriced(String series) {
        return quotes.containsKey(List.of("price", series));
    }
}
