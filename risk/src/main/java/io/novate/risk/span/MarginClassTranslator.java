package io.novate.risk.span;

import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates a combined commodity into a margin class. Its first product holds the class's tiers and spot rates. */
final class MarginClassTranslator {
    final CombinedCommodity commodity;

    /** The delta periods of the contracts in scope. */
    final Set<ContractPeriod> periods = new HashSet<>();

    private final List<ListedProduct> products;
    private final List<ListedSeries> listings;
    private final PositionScope scope;
    private final Collection<SpanWarning> warnings;

    private record Spot(BigDecimal inSpreads, BigDecimal outright) {
        static final Spot NONE = new Spot(BigDecimal.ZERO, BigDecimal.ZERO);
    }

    /** Creates the translator. A future that is listed only as an option's underlying does not affect the charges. */
    MarginClassTranslator(
            CombinedCommodity commodity,
            List<ListedProduct> products,
            PositionScope scope,
            Collection<SpanWarning> warnings) {
        this.commodity = commodity;
        this.products = products;
        this.scope = scope;
        this.warnings = warnings;
        listings = products.stream()
                .flatMap(product -> product.listings().stream())
                .filter(listing -> scope.holds(listing.contract()))
                .toList();
        listings.forEach(listing -> periods.add(listing.contract().deltaPeriod()));
    }

    String leadProduct() {
        return products.get(0).id();
    }

    List<TextLine> commands(LocalDate today) {
        List<TextLine> commands = new ArrayList<>();
        Spot spot = spot(YearMonth.from(today));
        for (ListedProduct product : products) {
            boolean leads = product.id().equals(leadProduct());
            commands.add(product.command());
            if (!leads) {
                commands.add(CommandBuilder.of("margin-class", "product", product.id(), "with", leadProduct()));
            }
            boolean hasSpotRates = leads && !spot.equals(Spot.NONE);
            commands.add(CommandBuilder.of(
                    "margin-rate",
                    "product",
                    product.id(),
                    "scan-range",
                    product.scanRange(),
                    "spot",
                    hasSpotRates ? spot.outright : null,
                    "spot-spread",
                    hasSpotRates ? spot.inSpreads : null,
                    "short-option-minimum",
                    shortOptionMinimum(product)));
        }
        commands.addAll(InterMonthSpreadTranslator.commands(commodity, leadProduct(), listings, warnings));
        if (!listings.isEmpty()) {
            warnOfUnsupportedFeatures();
        }
        return commands;
    }

    /**
     * Chooses the spot rates. A file gives rates for each period, but the engine has one pair for everything that
     * expires in the current month, so the highest pair is used.
     */
    private Spot spot(YearMonth now) {
        Map<ContractPeriod, Spot> wanted = new HashMap<>();
        periods.forEach(period -> wanted.put(period, spotOf(period)));
        Function<ListedSeries, Spot> inFile =
                listing -> wanted.get(listing.contract().deltaPeriod());
        Predicate<ListedSeries> current = listing -> !listing.tierDate().isAfter(now.atEndOfMonth());
        Spot applied = listings.stream()
                .filter(current)
                .map(inFile)
                .max(Comparator.comparing(Spot::outright).thenComparing(Spot::inSpreads))
                .orElse(Spot.NONE);
        if (listings.stream().anyMatch(any -> !inFile.apply(any).equals(current.test(any) ? applied : Spot.NONE))) {
            warn("spot charges are set by period, but the engine charges the current month's expiries, at their"
                    + " highest rate");
        }
        return applied;
    }

    private Spot spotOf(ContractPeriod period) {
        return commodity.spotRates.stream()
                .filter(rate -> rate.period().contains(period))
                .findFirst()
                .map(rate -> new Spot(charge(rate.inSpreads()), charge(rate.outright())))
                .orElse(Spot.NONE);
    }

    private @Nullable BigDecimal shortOptionMinimum(ListedProduct product) {
        SortedSet<BigDecimal> rates = shortOptions(product.listings())
                .map(Contract::deltaPeriod)
                .distinct()
                .map(this::minimumOf)
                .collect(Collectors.toCollection(TreeSet::new));
        if (rates.size() > 1) {
            warn("short option minimums differ by tier, and the highest is used for all");
        }
        return rates.isEmpty() || rates.last().signum() == 0 ? null : rates.last();
    }

    /** Returns a period's short option minimum. A tier's own rate overrides the rate for the whole commodity. */
    private BigDecimal minimumOf(ContractPeriod period) {
        return commodity.shortOptionMinimums.stream()
                .filter(shortOptionMinimum -> shortOptionMinimum.tier().contains(period))
                .min(Comparator.comparing(
                        shortOptionMinimum -> shortOptionMinimum.tier().equals(Tier.ALL)))
                .map(shortOptionMinimum -> charge(shortOptionMinimum.rate()))
                .orElse(BigDecimal.ZERO);
    }

    private Stream<Contract> shortOptions(List<ListedSeries> among) {
        return among.stream()
                .map(ListedSeries::contract)
                .filter(contract -> contract.isOption() && scope.isShort(contract));
    }

    private void warnOfUnsupportedFeatures() {
        warnings.addAll(commodity.warnings);
        if (periods.stream().map(this::scanTierOf).distinct().count() > 1) {
            warn("scan tiers are scanned as one, so they offset each other and margin may be too low");
        }
        if (commodity.capsOptionValue
                && listings.stream().map(ListedSeries::contract).anyMatch(any -> any.isOption() && scope.isLong(any))) {
            warn("the value of long options is not capped, so it may offset other commodities' risk");
        }
        Stream<SeriesKind> charged = shortOptions(listings)
                .filter(option -> minimumOf(option.deltaPeriod()).signum() > 0)
                .map(option -> option.kind);
        if (commodity.minimumOfLargerSide && charged.distinct().count() > 1) {
            warn("the short option minimum counts calls plus puts, not the larger of the two");
        }
    }

    private Object scanTierOf(ContractPeriod period) {
        return commodity.scansEachMonth
                ? period.month()
                : commodity.scanTiers.stream()
                        .filter(tier -> tier.contains(period))
                        .toList();
    }

    private BigDecimal charge(BigDecimal rate) {
        return Amounts.charge(rate, commodity, warnings);
    }

    private void warn(String text) {
        warnings.add(SpanWarning.notApplied(commodity.line, commodity.code, text));
    }
}
