package io.novate.system.compatibility.recording;

import io.novate.replay.reports.Report;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists each report's columns by position. JSON and workbooks also show whether a column holds numbers. */
public final class ReportListing {
    private ReportListing() {}

    public static List<String> lines() {
        return Stream.of(Report.values())
                .flatMap(report -> lines(name(report), report.columns()).stream())
                .toList();
    }

    public static List<String> lines(String report, List<Report.Column> columns) {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> report + " " + i + " " + columns.get(i).name()
                        + (columns.get(i).numeric() ? " number" : " text"))
                .toList();
    }

    static String name(Report report) {
        return report.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
