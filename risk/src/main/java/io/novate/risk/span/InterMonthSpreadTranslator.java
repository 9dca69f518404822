package io.novate.risk.span;

import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Translates a combined commodity's spreads into {@code margin-tier} and {@code inter-month-spread} commands.
 *
 * <p>A file's legs name periods and tiers of periods, which may overlap. The engine's tiers are date ranges, which must
 * not overlap. So a new engine tier starts wherever the set of legs that cover a date changes. Each spread is then
 * written once for every combination of its legs' engine tiers, earliest first. These spreads keep forming until a
 * whole leg is used up, just as the original spread would.
 */
final class InterMonthSpreadTranslator {
    private static final int MAX_TIERS = 64;
    private static final int MAX_LEGS = 16;
    private static final int MAX_CHOICES = 4096;
    private static final BigDecimal MIN_RATIO = new BigDecimal("0.01");

    private final CombinedCommodity commodity;
    private final Collection<SpanWarning> warnings;
    private final Set<ContractPeriod> periodsNamedByLegs = new HashSet<>();
    private final List<EngineTier> engineTiers = new ArrayList<>();
    private final List<TextLine> spreads = new ArrayList<>();
    private final String leadProduct;

    /** The periods that the file nets together: those in one month that are covered by the same legs. */
    private record NettingMonth(YearMonth month, Set<Spread.Leg> legs) {}

    private record EngineTier(LocalDate first, LocalDate last, NettingMonth lastMonth) {}

    private InterMonthSpreadTranslator(
            CombinedCommodity commodity, String leadProduct, Collection<SpanWarning> warnings) {
        this.commodity = commodity;
        this.leadProduct = leadProduct;
        this.warnings = warnings;
    }

    static List<TextLine> commands(
            CombinedCommodity commodity,
            String leadProduct,
            List<ListedSeries> listings,
            Collection<SpanWarning> warnings) {
        return new InterMonthSpreadTranslator(commodity, leadProduct, warnings).translate(listings);
    }

    private List<TextLine> translate(List<ListedSeries> listings) {
        commodity.spreads.stream()
                .flatMap(spread -> spread.legs().stream())
                .map(Spread.Leg::period)
                .filter(Objects::nonNull)
                .forEach(periodsNamedByLegs::add);
        Set<ContractPeriod> periods = listings.stream()
                .map(listing -> listing.contract().deltaPeriod())
                .collect(Collectors.toSet());
        List<Spread> usable = new ArrayList<>();
        for (Spread spread : Spread.byPriority(commodity.spreads)) {
            // One period has one net delta, so it cannot be spread against itself.
            if (periods.size() > 1 && spread.legs().stream().allMatch(leg -> mayCover(leg, periods))) {
                String unsupportedFeature = unsupportedFeature(spread);
                if (unsupportedFeature == null) {
                    usable.add(spread);
                } else {
                    leaveOut(spread, unsupportedFeature);
                }
            }
        }
        buildTiers(listings, usable);
        usable.forEach(this::write);
        List<TextLine> commands = new ArrayList<>();
        for (int i = 0; i < Math.min(engineTiers.size(), MAX_TIERS); i++) {
            EngineTier engineTier = engineTiers.get(i);
            commands.add(CommandBuilder.of(
                    "margin-tier",
                    "product",
                    leadProduct,
                    "tier",
                    i + 1,
                    "from",
                    engineTier.first,
                    "to",
                    engineTier.last));
        }
        commands.addAll(spreads);
        return commands;
    }

    private boolean mayCover(Spread.Leg leg, Set<ContractPeriod> periods) {
        return leg.resolveTier(commodity.intraTiers) == null
                || periods.stream().anyMatch(period -> covers(leg, period));
    }

    /** Returns whether a leg covers a period. A month's leg covers its days and weeks, unless other legs name them. */
    private boolean covers(Spread.Leg leg, ContractPeriod period) {
        if (leg.period() != null && periodsNamedByLegs.contains(period)) {
            return period.equals(leg.period());
        }
        Tier tier = leg.resolveTier(commodity.intraTiers);
        return tier != null && tier.contains(period);
    }

    private @Nullable String unsupportedFeature(Spread spread) {
        if (spread.unsupportedFeature() != null) {
            return spread.unsupportedFeature();
        }
        for (Spread.Leg leg : spread.legs()) {
            if (leg.resolveTier(commodity.intraTiers) == null
                    || !leg.commodity().equals(commodity.code)) {
                return "a spread with a tier that the commodity does not define";
            }
            if (leg.ratio().compareTo(MIN_RATIO) < 0 || Amounts.exceeds(leg.ratio(), Amounts.MAX_RATE)) {
                return "a spread with a ratio that is out of range";
            }
        }
        boolean twoSided =
                spread.legs().stream().map(Spread.Leg::sideB).distinct().count() == 2;
        return twoSided && spread.legs().size() <= MAX_LEGS ? null : "a spread with one side, or over 16 legs,";
    }

    private void leaveOut(Spread spread, String what) {
        warnings.add(SpanWarning.notApplied(
                spread.line(), commodity.code, what + " is not charged, so margin may be too low"));
    }

    private void buildTiers(List<ListedSeries> listings, List<Spread> usable) {
        Map<ContractPeriod, NettingMonth> months = new HashMap<>();
        SortedMap<LocalDate, NettingMonth> byDate = new TreeMap<>();
        boolean matchesFile = true;
        for (ListedSeries listing : listings) {
            NettingMonth month =
                    months.computeIfAbsent(listing.contract().deltaPeriod(), period -> monthOf(period, usable));
            matchesFile &=
                    byDate.computeIfAbsent(listing.tierDate(), date -> month).equals(month);
        }
        Map<NettingMonth, List<Object>> nettedIn = new HashMap<>();
        EngineTier current = null;
        for (Map.Entry<LocalDate, NettingMonth> entry : byDate.entrySet()) {
            LocalDate date = entry.getKey();
            NettingMonth month = entry.getValue();
            if (month.legs.isEmpty()) {
                current = null;
                continue;
            }
            LocalDate first = date;
            if (current != null && continues(current, date, month)) {
                first = engineTiers.remove(engineTiers.size() - 1).first;
            }
            current = new EngineTier(first, date, month);
            engineTiers.add(current);
            List<Object> engineMonth = List.of(first, YearMonth.from(date));
            matchesFile &= nettedIn.computeIfAbsent(month, any -> engineMonth).equals(engineMonth);
        }
        if (!matchesFile && !usable.isEmpty()) {
            warnings.add(SpanWarning.notApplied(
                    commodity.line,
                    commodity.code,
                    "its periods do not follow its expiry dates, which the engine's spreads use, so their charge"
                            + " may differ"));
        }
    }

    private NettingMonth monthOf(ContractPeriod period, List<Spread> usable) {
        return new NettingMonth(
                period.month(),
                usable.stream()
                        .flatMap(spread -> spread.legs().stream())
                        .filter(leg -> covers(leg, period))
                        .collect(Collectors.toSet()));
    }

    /**
     * Returns whether a date can extend an engine tier. The engine nets each calendar month within a tier, so two of
     * the file's contract months that expire in the same calendar month need separate tiers.
     */
    private static boolean continues(EngineTier engineTier, LocalDate date, NettingMonth month) {
        return engineTier.lastMonth.legs.equals(month.legs)
                && (engineTier.lastMonth.month.equals(month.month)
                        || !YearMonth.from(engineTier.last).equals(YearMonth.from(date)));
    }

    private void write(Spread spread) {
        List<List<Integer>> choices = List.of(List.of());
        for (Spread.Leg leg : spread.legs()) {
            List<Integer> tiers = IntStream.rangeClosed(1, engineTiers.size())
                    .filter(tier -> engineTiers.get(tier - 1).lastMonth.legs.contains(leg))
                    .boxed()
                    .toList();
            if (tiers.stream().anyMatch(tier -> tier > MAX_TIERS)) {
                leaveOut(spread, "the part of a spread that lies beyond the engine's 64 tiers");
            }
            choices = choices.stream()
                    .flatMap(chosen -> tiers.stream()
                            .filter(tier -> tier <= MAX_TIERS)
                            .map(tier -> Stream.concat(chosen.stream(), Stream.of(tier))
                                    .toList()))
                    .toList();
            if (choices.size() > MAX_CHOICES) {
                leaveOut(spread, "a spread whose legs overlap too many others");
                return;
            }
        }
        BigDecimal rate = Amounts.charge(spread.rate(), commodity, warnings);
        for (List<Integer> tiers : choices) {
            SortedMap<Integer, BigDecimal> a = side(spread, tiers, false);
            SortedMap<Integer, BigDecimal> b = side(spread, tiers, true);
            spreads.add(CommandBuilder.of(
                    "inter-month-spread",
                    "product",
                    leadProduct,
                    "priority",
                    spreads.size() + 1,
                    "a",
                    commaSeparated(a.keySet().stream().map(String::valueOf)),
                    "b",
                    commaSeparated(b.keySet().stream().map(String::valueOf)),
                    "ratio-a",
                    commaSeparated(a.values().stream().map(Amounts::plain)),
                    "ratio-b",
                    commaSeparated(b.values().stream().map(Amounts::plain)),
                    "rate",
                    rate));
        }
    }

    /** Returns the delta that one side of the spread takes from each engine tier. */
    private static SortedMap<Integer, BigDecimal> side(Spread spread, List<Integer> tiers, boolean sideB) {
        SortedMap<Integer, BigDecimal> ratios = new TreeMap<>();
        for (int i = 0; i < tiers.size(); i++) {
            if (spread.legs().get(i).sideB() == sideB) {
                ratios.merge(tiers.get(i), spread.legs().get(i).ratio(), BigDecimal::add);
            }
        }
        return ratios;
    }

    private static String commaSeparated(Stream<String> values) {
        return values.collect(Collectors.joining(","));
    }
}
