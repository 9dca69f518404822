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
 * Turns a commodity's spreads into the engine's.
 *
 * <p>A file's legs name periods and tiers of periods, which may overlap. The engine's tiers are ranges of dates, which
 * may not. So the dates are cut wherever the set of legs that draw on them changes, and a spread is written once for
 * each choice of pieces, earliest first. Those go on forming until a whole leg is used up, as the one spread would.
 */
final class InterMonthSpreadTranslator {
    private static final int MAX_TIERS = 64;
    private static final int MAX_LEGS = 16;
    private static final int MAX_CHOICES = 4096;
    private static final BigDecimal LEAST_RATIO = new BigDecimal("0.01");

    private final CombinedCommodity commodity;
    private final Collection<SpanWarning> notes;
    private final Set<ContractPeriod> named = new HashSet<>();
    private final List<Piece> pieces = new ArrayList<>();
    private final List<TextLine> spreads = new ArrayList<>();
    private final String leader;

    /** What the file nets together: a month of periods that the same legs draw on. */
    private record Month(YearMonth month, Set<Spread.Leg> legs) {}

    private record Piece(LocalDate first, LocalDate last, Month lastMonth) {}

    private InterMonthSpreadTranslator(CombinedCommodity commodity, String leader, Collection<SpanWarning> notes) {
        this.commodity = commodity;
        this.leader = leader;
        this.notes = notes;
    }

    static List<TextLine> commands(
            CombinedCommodity commodity, String leader, List<ListedSeries> listings, Collection<SpanWarning> notes) {
        return new InterMonthSpreadTranslator(commodity, leader, notes).translate(listings);
    }

    private List<TextLine> translate(List<ListedSeries> listings) {
        commodity.spreads.stream()
                .flatMap(spread -> spread.legs().stream())
                .map(Spread.Leg::period)
                .filter(Objects::nonNull)
                .forEach(named::add);
        Set<ContractPeriod> periods = listings.stream()
                .map(listing -> listing.contract().deltaPeriod())
                .collect(Collectors.toSet());
        List<Spread> usable = new ArrayList<>();
        for (Spread spread : Spread.inOrder(commodity.spreads)) {
            // One period has one net delta, so it cannot be spread against itself.
            if (periods.size() > 1 && spread.legs().stream().allMatch(leg -> mayDraw(leg, periods))) {
                String obstacle = obstacle(spread);
                if (obstacle == null) {
                    usable.add(spread);
                } else {
                    leaveOut(spread, obstacle);
                }
            }
        }
        cut(listings, usable);
        usable.forEach(this::write);
        List<TextLine> commands = new ArrayList<>();
        for (int i = 0; i < Math.min(pieces.size(), MAX_TIERS); i++) {
            Piece piece = pieces.get(i);
            commands.add(CommandBuilder.of(
                    "margin-tier", "product", leader, "tier", i + 1, "from", piece.first, "to", piece.last));
        }
        commands.addAll(spreads);
        return commands;
    }

    private boolean mayDraw(Spread.Leg leg, Set<ContractPeriod> periods) {
        return leg.among(commodity.intraTiers) == null || periods.stream().anyMatch(period -> draws(leg, period));
    }

    /** A leg for a month takes in that month's days and weeks, unless they have legs of their own. */
    private boolean draws(Spread.Leg leg, ContractPeriod period) {
        if (leg.period() != null && named.contains(period)) {
            return period.equals(leg.period());
        }
        Tier tier = leg.among(commodity.intraTiers);
        return tier != null && tier.contains(period);
    }

    private @Nullable String obstacle(Spread spread) {
        if (spread.obstacle() != null) {
            return spread.obstacle();
        }
        for (Spread.Leg leg : spread.legs()) {
            if (leg.among(commodity.intraTiers) == null || !leg.commodity().equals(commodity.code)) {
                return "a spread with a tier that the commodity does not define";
            }
            if (leg.ratio().compareTo(LEAST_RATIO) < 0 || Amounts.exceeds(leg.ratio(), Amounts.MAX_RATE)) {
                return "a spread with a ratio that is out of range";
            }
        }
        boolean twoSided =
                spread.legs().stream().map(Spread.Leg::sideB).distinct().count() == 2;
        return twoSided && spread.legs().size() <= MAX_LEGS ? null : "a spread with one side, or over 16 legs,";
    }

    private void leaveOut(Spread spread, String what) {
        notes.add(SpanWarning.notApplied(
                spread.line(), commodity.code, what + " is not charged, so margin may be too low"));
    }

    private void cut(List<ListedSeries> listings, List<Spread> usable) {
        Map<ContractPeriod, Month> months = new HashMap<>();
        SortedMap<LocalDate, Month> byDate = new TreeMap<>();
        boolean faithful = true;
        for (ListedSeries listing : listings) {
            Month month = months.computeIfAbsent(listing.contract().deltaPeriod(), period -> monthOf(period, usable));
            faithful &=
                    byDate.computeIfAbsent(listing.tierDate(), date -> month).equals(month);
        }
        Map<Month, List<Object>> nettedIn = new HashMap<>();
        Piece open = null;
        for (Map.Entry<LocalDate, Month> entry : byDate.entrySet()) {
            LocalDate date = entry.getKey();
            Month month = entry.getValue();
            if (month.legs.isEmpty()) {
                open = null;
                continue;
            }
            LocalDate first = date;
            if (open != null && continues(open, date, month)) {
                first = pieces.remove(pieces.size() - 1).first;
            }
            open = new Piece(first, date, month);
            pieces.add(open);
            List<Object> engineMonth = List.of(first, YearMonth.from(date));
            faithful &= nettedIn.computeIfAbsent(month, any -> engineMonth).equals(engineMonth);
        }
        if (!faithful && !usable.isEmpty()) {
            notes.add(SpanWarning.notApplied(
                    commodity.line,
                    commodity.code,
                    "its periods do not follow its expiry dates, which spreads go by, so their charge may differ"));
        }
    }

    private Month monthOf(ContractPeriod period, List<Spread> usable) {
        return new Month(
                period.month(),
                usable.stream()
                        .flatMap(spread -> spread.legs().stream())
                        .filter(leg -> draws(leg, period))
                        .collect(Collectors.toSet()));
    }

    /** The engine nets a tier's calendar month, so two of the file's months that expire in one need a tier each. */
    private static boolean continues(Piece piece, LocalDate date, Month month) {
        return piece.lastMonth.legs.equals(month.legs)
                && (piece.lastMonth.month.equals(month.month)
                        || !YearMonth.from(piece.last).equals(YearMonth.from(date)));
    }

    private void write(Spread spread) {
        List<List<Integer>> choices = List.of(List.of());
        for (Spread.Leg leg : spread.legs()) {
            List<Integer> tiers = IntStream.rangeClosed(1, pieces.size())
                    .filter(tier -> pieces.get(tier - 1).lastMonth.legs.contains(leg))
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
        BigDecimal rate = Amounts.charge(spread.rate(), commodity, notes);
        for (List<Integer> tiers : choices) {
            SortedMap<Integer, BigDecimal> a = side(spread, tiers, false);
            SortedMap<Integer, BigDecimal> b = side(spread, tiers, true);
            spreads.add(CommandBuilder.of(
                    "inter-month-spread",
                    "product",
                    leader,
                    "priority",
                    spreads.size() + 1,
                    "a",
                    list(a.keySet().stream().map(String::valueOf)),
                    "b",
                    list(b.keySet().stream().map(String::valueOf)),
                    "ratio-a",
                    list(a.values().stream().map(Amounts::plain)),
                    "ratio-b",
                    list(b.values().stream().map(Amounts::plain)),
                    "rate",
                    rate));
        }
    }

    /** The delta that one side takes from each tier. */
    private static SortedMap<Integer, BigDecimal> side(Spread spread, List<Integer> tiers, boolean sideB) {
        SortedMap<Integer, BigDecimal> ratios = new TreeMap<>();
        for (int i = 0; i < tiers.size(); i++) {
            if (spread.legs().get(i).sideB() == sideB) {
                ratios.merge(tiers.get(i), spread.legs().get(i).ratio(), BigDecimal::add);
            }
        }
        return ratios;
    }

    private static String list(Stream<String> values) {
        return values.collect(Collectors.joining(","));
    }
}
