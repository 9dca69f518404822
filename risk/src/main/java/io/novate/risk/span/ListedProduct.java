package io.novate.risk.span;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A product in the engine, made from those contracts of a family that have the same multiplier. */
record ListedProduct(String id, ProductFamily family, BigDecimal multiplier, List<ListedSeries> listings) {
    /** SPAN files give no tick size, so products get the smallest tick, which accepts any price. */
    private static final BigDecimal FINEST_TICK = BigDecimal.ONE.movePointLeft(Amounts.DECIMALS);

    /** The index of scenario 11. Scenarios 11 to 14 move the price by one full scan range. */
    private static final int FIRST_FULL_RANGE_SCENARIO = 10;

    String currency() {
        return requireNonNull(family.commodity).currency;
    }

    boolean isForeign() {
        return !family.currency.isEmpty() && !family.currency.equals(currency());
    }

    TextLine command() {
        return CommandBuilder.of(
                "product",
                "id",
                id,
                "currency",
                currency(),
                "multiplier",
                multiplier,
                "tick",
                FINEST_TICK,
                "settlement",
                "cash",
                "exercise",
                family.american && family.isOptions() ? "american" : null,
                "quote-currency",
                isForeign() ? family.currency : null);
    }

    /**
     * Returns the largest full-range loss of any series. Imported series have their own risk arrays, so the scan range
     * only ensures that a future listed later is not free of margin.
     */
    BigDecimal scanRange() {
        BigDecimal range = listings.stream()
                .flatMap(listing -> IntStream.range(FIRST_FULL_RANGE_SCENARIO, FIRST_FULL_RANGE_SCENARIO + 4)
                        .mapToObj(i -> listing.contract().loss(i).abs()))
                .reduce(BigDecimal.ZERO, BigDecimal::max);
        return Amounts.round(range, Amounts.decimalsOf(currency()));
    }

    void writeSeries(Consumer<TextLine> sink) {
        int decimals = Amounts.decimalsOf(currency());
        for (ListedSeries listing : listings) {
            Contract contract = listing.contract();
            ListedSeries future = listing.underlying();
            sink.accept(CommandBuilder.of(
                    "series",
                    "id",
                    listing.id(),
                    "product",
                    id,
                    "kind",
                    KebabCase.of(contract.kind),
                    "expiry",
                    listing.expiry(),
                    "strike",
                    contract.strike,
                    "underlying",
                    future == null ? null : future.id()));
            String losses = IntStream.range(0, Contract.SCENARIOS)
                    .mapToObj(i -> Amounts.plain(contract.loss(i), decimals))
                    .collect(Collectors.joining(","));
            sink.accept(CommandBuilder.of(
                    "risk-array", "series", listing.id(), "losses", losses, "delta", contract.scaledDelta()));
        }
    }

    void writePrices(Consumer<TextLine> sink, BigDecimal exchangeRate) {
        Set<BigDecimal> physicals = new TreeSet<>();
        for (ListedSeries listing : listings) {
            if (listing.contract().price != null) {
                sink.accept(CommandBuilder.of("price", "series", listing.id(), "settle", listing.contract().price));
            }
            Contract underlying = listing.contract().maturity.underlying;
            if (underlying != null && !underlying.family().isFutures() && underlying.price != null) {
                physicals.add(underlying.price);
            }
        }
        BigDecimal price = physicals.size() == 1 ? physicals.iterator().next() : null;
        if (price != null
                && ContractValidator.fitsAsPrice(price, multiplier.multiply(exchangeRate.max(BigDecimal.ONE)))) {
            sink.accept(CommandBuilder.of("underlying-price", "product", id, "price", price));
        }
    }
}
