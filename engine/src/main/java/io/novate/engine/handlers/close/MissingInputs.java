package io.novate.engine.handlers.close;

import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.handlers.options.ExerciseRun;
import io.novate.engine.market.Market;
import io.novate.engine.products.ExchangeRates;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the prices and rates that the close still needs. A missing price is never taken as zero, nor as yesterday's
 * price.
 */
public final class MissingInputs {

    /**
     * The most ids that a rejection lists for one command. It keeps the message well within a frame, even with the
     * longest ids.
     */
    private static final int MAX_NAMED = 5000;

    private MissingInputs() {}

    /** Rejects the close if any input is missing, with a message that lists them. */
    static void check(Market market) {
        Map<String, List<String>> missing = of(market);
        if (!missing.isEmpty()) {
            throw new CommandRejectedException(
                    Reason.MISSING_INPUTS,
                    "the close needs "
                            + missing.entrySet().stream()
                                    .map(entry -> describe(entry.getKey(), entry.getValue()))
                                    .collect(Collectors.joining("; "))
                            + ". Send these, then close-day again");
        }
    }

    private static String describe(String verb, List<String> names) {
        String more = names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "";
        return verb + " for " + String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMED))) + more;
    }

    /** Returns the ids that still need an input on the open day, keyed by the command that gives that input. */
    public static Map<String, List<String>> of(Market market) {
        int today = market.days.today();
        List<Series> inUse = market.listings.series().all().stream()
                .filter(series -> market.overflowGuard.openInterest(series) > 0 || series.wasTradedOn(today))
                .toList();
        Map<String, List<String>> missing = new LinkedHashMap<>();
        addMissing(
                missing,
                "price",
                Stream.concat(
                                inUse.stream(),
                                ExerciseRun.due(market).stream()
                                        .map(series -> series.terms().underlying())
                                        .filter(Objects::nonNull))
                        .filter(series -> !series.settlement().isFor(today))
                        .map(Series::id));
        addMissing(
                missing,
                "margin-rate",
                inUse.stream()
                        .filter(series -> !series.isOption() && series.riskArray() == null)
                        .map(series -> series.product().id()));
        addMissing(
                missing,
                "risk-array",
                inUse.stream()
                        .filter(series -> series.isOption() && series.riskArray() == null)
                        .map(Series::id));
        addMissing(
                missing,
                "underlying-price",
                ExerciseRun.due(market).stream()
                        .filter(series -> series.terms().underlying() == null)
                        .map(Series::product)
                        .filter(product -> !product.underlying().isFor(today))
                        .map(Product::id));
        addMissing(
                missing,
                "corporate-action",
                inUse.stream()
                        .flatMap(series ->
                                Stream.ofNullable(market.rules().contracts().stillToAdjust(series)))
                        .map(Product::id));
        addMissingValuations(market, inUse, missing);
        return missing;
    }

    private static void addMissingValuations(Market market, List<Series> inUse, Map<String, List<String>> missing) {
        int today = market.days.today();
        ExchangeRates rates = market.listings.exchangeRates();
        List<Asset> lodged = Stream.concat(market.pledges.all().map(Pledges.Pledge::asset), market.fund.assets())
                .toList();
        addMissing(
                missing,
                "security-price",
                lodged.stream()
                        .filter(asset -> !asset.isCash() && !asset.price().isFor(today))
                        .map(Asset::id));
        addMissing(
                missing,
                "fx",
                Stream.concat(
                                inUse.stream()
                                        .map(series ->
                                                List.of(series.product().terms().quoteCurrency(), series.currency())),
                                lodged.stream().map(asset -> List.of(asset.currency(), asset.covers())))
                        .filter(pair -> !rates.rate(pair.get(0), pair.get(1)).isFor(today))
                        .map(pair -> ExchangeRates.pair(pair.get(0), pair.get(1))));
    }

    private static void addMissing(Map<String, List<String>> missing, String verb, Stream<?> ids) {
        List<String> names = ids.map(Object::toString).distinct().toList();
        if (!names.isEmpty()) {
            missing.put(verb, names);
        }
    }
}
