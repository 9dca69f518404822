package io.novate.risk.span;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Maps a file's contracts to the engine's products and series, and warns of what the mapping loses. */
final class ProductCatalogue {
    /** The products. Futures come first, so that each is listed before the options on it. */
    final List<ListedProduct> products = new ArrayList<>();

    private final Map<Contract, ListedSeries> futures = new HashMap<>();
    private final IdAllocator productIds = new IdAllocator();
    private final IdAllocator seriesIds = new IdAllocator();
    private final LocalDate today;

    ProductCatalogue(Collection<Contract> contracts, LocalDate today) {
        this.today = today;
        Map<ProductFamily, List<Contract>> families = contracts.stream()
                .collect(Collectors.groupingBy(Contract::family, LinkedHashMap::new, Collectors.toList()));
        families.entrySet().stream()
                .sorted(Comparator.comparing(family -> family.getKey().isOptions()))
                .forEachOrdered(family -> list(family.getKey(), family.getValue()));
    }

    private void list(ProductFamily family, List<Contract> contracts) {
        Map<BigDecimal, ListedProduct> bySize = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (Contract contract : contracts) {
            String name = contract.name();
            String distinct = name + "/" + contract.deltaPeriod();
            if (!seen.add(distinct)) {
                throw SpanException.syntax(contract.line, TextLine.excerpt(name) + " is given twice; remove one");
            }
            LocalDate expiry = ListedSeries.expiryOf(contract, today);
            ListedSeries future = futures.get(contract.maturity.underlying);
            ListedSeries listing = new ListedSeries(
                    contract,
                    seriesIds.allocate(name, () -> family.fullName() + distinct),
                    expiry,
                    future == null || future.expiry().isBefore(expiry) ? null : future);
            if (!contract.isOption()) {
                futures.put(contract, listing);
            }
            BigDecimal size = Amounts.round(requireNonNull(contract.multiplier()), Amounts.MULTIPLIER_DECIMALS);
            bySize.computeIfAbsent(size.stripTrailingZeros(), multiplier -> product(family, multiplier))
                    .listings()
                    .add(listing);
        }
    }

    private ListedProduct product(ProductFamily family, BigDecimal multiplier) {
        String name = family.type.equals("FUT") ? family.code : family.code + "-" + family.type;
        String id = productIds.allocate(name, () -> family.fullName() + Amounts.plain(multiplier));
        ListedProduct product = new ListedProduct(id, family, multiplier, new ArrayList<>());
        products.add(product);
        return product;
    }

    /**
     * Warns of each way in which a series differs from the file's contract. The warnings name only the family, so a set
     * keeps one of each.
     */
    void addWarnings(ListedSeries listing, Collection<SpanWarning> warnings) {
        Contract contract = listing.contract();
        ProductFamily family = contract.family();
        Consumer<String> notApplied =
                text -> warnings.add(SpanWarning.notApplied(family.line, family.fullName(), text));
        Consumer<String> assumed = text -> warnings.add(SpanWarning.assumed(family.line, family.fullName(), text));
        int decimals = Amounts.decimalsOf(contract.commodity().currency);
        if (!IntStream.range(0, Contract.SCENARIOS).allMatch(i -> Amounts.isExact(contract.loss(i), decimals))) {
            notApplied.accept("losses finer than the currency's minor unit are rounded to it");
        }
        if (!Amounts.isExact(requireNonNull(contract.multiplier()), Amounts.MULTIPLIER_DECIMALS)) {
            notApplied.accept("the value factor is rounded to 4 decimals");
        }
        if (contract.isOption() && family.futuresStyle) {
            notApplied.accept("futures-style options are margined as premium-style, so their value counts");
        }
        if (family.type.equals("OOC")) {
            notApplied.accept("options on combinations put their whole delta in one period");
        } else if (family.type.equals("OOF") && contract.maturity.underlyingPeriod == null) {
            notApplied.accept("options whose future is not in the file put their delta in their own period");
        }
        LocalDate known = contract.knownExpiry();
        if (known == null) {
            assumed.accept("with no expiry date in the file, series expire at the end of their period");
        } else if (known.isBefore(today)) {
            assumed.accept("series that are past their expiry date expire on the file's day");
        }
        if (family.delivered) {
            assumed.accept("it is listed as settled in cash, since the file has no terms of delivery");
        }
    }
}
