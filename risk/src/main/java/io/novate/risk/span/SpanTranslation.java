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

/** The commands for some of a file's contracts. All that can fail does so before the first is written. */
public final class SpanTranslation {
    private final SpanContents contents;
    private final ProductCatalogue catalogue;
    private final Set<SpanWarning> notes = new LinkedHashSet<>();
    private final List<TextLine> rules = new ArrayList<>();

    SpanTranslation(
            SpanContents contents, Collection<Contract> contracts, PositionScope scope, Collection<SpanWarning> known) {
        this.contents = contents;
        notes.addAll(contents.notes);
        notes.addAll(known);
        catalogue = new ProductCatalogue(contracts, contents.date);
        listings()
                .filter(listing -> scope.holds(listing.contract()))
                .forEach(listing -> catalogue.note(listing, notes));
        Map<CombinedCommodity, List<ListedProduct>> members = catalogue.products.stream()
                .collect(Collectors.groupingBy(
                        product -> requireNonNull(product.family().commodity),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<CombinedCommodity, MarginClassTranslator> classes = new HashMap<>();
        members.forEach((commodity, products) -> {
            MarginClassTranslator marginClass = new MarginClassTranslator(commodity, products, scope, notes);
            classes.put(commodity, marginClass);
            rules.addAll(marginClass.commands(contents.date));
        });
        rules.addAll(InterCommodityTranslator.commands(contents, classes, notes));
    }

    Stream<ListedSeries> listings() {
        return catalogue.products.stream().flatMap(product -> product.listings().stream());
    }

    /** What the commands leave out or assume, in the order of the file. */
    public List<SpanWarning> notes() {
        return notes.stream()
                .sorted(Comparator.comparingLong(SpanWarning::line))
                .toList();
    }

    /** Products, charges, series and risk arrays. Charges come first, while there are no series to work out again. */
    public void writeParameters(Consumer<TextLine> sink) {
        rules.forEach(sink);
        catalogue.products.forEach(product -> product.writeSeries(sink));
    }

    /** Opens the file's day, since prices belong to one, and gives its exchange rates and prices. */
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
