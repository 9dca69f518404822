package io.novate.replay.reports;

import io.novate.codecs.sbe.Side;
import io.novate.replay.Replay;
import io.novate.replay.ReplayTarget;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One member's house or client reports for one day (TCH 404.01). A report with no rows is left out.
 *
 * @param reports in their usual order
 */
public record Pack(String date, String member, Side side, Map<Report, List<List<String>>> reports) {
    /** These reports differ for each reader. The others are built once, and their rows are divided by member. */
    private static final Set<Report> BY_READER = EnumSet.of(Report.DELIVERIES, Report.RESERVE_FUND, Report.WATERFALL);

    /** The packs of one member or, given null, of all, from one replay. */
    public static List<Pack> of(Replay replay, ReplayTarget target, @Nullable String member) {
        List<Pack> packs = new ArrayList<>();
        ReportRun.visit(replay, target, member, day -> {
            packs.clear();
            packs.addAll(of(day, member));
        });
        return packs;
    }

    private static Collection<Pack> of(Day day, @Nullable String only) {
        Map<Report.Filter, Pack> packs =
                new TreeMap<>(Comparator.comparing(reader -> reader.member() + "\n" + reader.side()));
        for (Report report : EnumSet.complementOf(EnumSet.copyOf(BY_READER))) {
            report.rows(day, new Report.Filter(only, null))
                    .filter(row -> !row.member().isEmpty())
                    .forEachOrdered(row -> packs.computeIfAbsent(
                                    new Report.Filter(row.member(), row.side()),
                                    reader ->
                                            new Pack(day.date(), row.member(), row.side(), new EnumMap<>(Report.class)))
                            .add(report, row));
        }
        packs.forEach((reader, pack) -> BY_READER.stream()
                .filter(report -> report != Report.RESERVE_FUND || pack.side == Side.HOUSE)
                .forEach(report -> report.rows(day, reader).forEachOrdered(row -> pack.add(report, row))));
        return packs.values();
    }

    private void add(Report report, Row row) {
        reports.computeIfAbsent(report, none -> new ArrayList<>()).add(row.cells());
    }
}
