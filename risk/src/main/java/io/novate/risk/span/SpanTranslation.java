package io.novate.risk.span;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The engine commands for some of a file's contracts. Any error is thrown before the first command is written. */
public final class SpanTranslation {
    private final SpanContents contents;
    private final ProductCatalogue catalogue;
    private final Set<SpanWarning> warnings = new LinkedHashSet<>();
    private final List<TextLine> rules = new ArrayList<>();

    SpanTranslation(
            SpanContents contents,
            Collection<Contract> contracts,
            PositionScope scope,
            Collection<SpanWarning> earlierWarnings) {
        this.contents = contents;
        warnings.addAll(contents.warnings);
        warnings.addAll(earlierWarnings);
        catalogue = new ProductCatalogue(contracts, contents.date);
        listings()
                .filter(listing -> scope.holds(listing.contract()))
                .forEach(listing -> catalogue.addWarnings(listing, warnings));
        Map<CombinedCommodity, List<ListedProduct>> members = catalogue.products.stream()
                .collect(Collectors.groupingBy(
                        product -> requireNonNull(product.family().commodity),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<CombinedCommodity, MarginClassTranslator> classes = new HashMap<>();
        members.forEach((commodity, products) -> {
            MarginClassTranslator marginClass = new MarginClassTranslator(commodity, products, scope, warnings);
            classes.put(commodity, marginClass);
            rules.addAll(marginClass.commands(contents.date));
        });
        rules.addAll(InterCommodityTranslator.commands(contents, classes, warnings));
    }

    Stream<ListedSeries> listings() {
        return catalogue.products.stream().flatMap(product -> product.listings().stream());
    }

    /** Returns warnings of what the commands leave out or assume, in the file's order. */
    public List<SpanWarning> warnings() {
        return warnings.stream()
                .sorted(Comparator.comparingLong(SpanWarning::line))
                .toList();
    }

    /**
     * Writes the products, charges, series and risk arrays. Charges come before series, so that the engine has no
     * series to recalculate when it applies them.
     */
    public void writeParameters(Consumer<TextLine> sink) {
        rules.forEach(sink);
        catalogue.products.forEach(product -> product.writeSeries(sink));
    }

    /** Writes {@code open-day}, because prices need an open day, and then the file's exchange rates and prices. */
    public void writeDay(Consumer<TextLine> sink) {
        sink.accept(CommandBuilder.of("open-day", "date", contents.date));
        catalogue.products.stream()
                .filter(ListedProduct::isForeign)
                .map(product -> CommandBuilder.of(
                        "fx", "from", product.family().currency, "to", product.currency(), "rate", rate(product)))
                .distinct()
                .forEach(sink);
        catalogue.products.forEach(product -> product.writePrices(sink, rate(product)));
    }

    private BigDecimal rate(ListedProduct product) {
        return requireNonNull(contents.exchangeRate(product.family()));
    }
}
