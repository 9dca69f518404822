package io.novate.simulator.run;

import io.novate.replay.StateMachine;
import io.novate.replay.reports.DayEvents;
import io.novate.replay.reports.Report;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The reports of a state, as rows of named cells. */
public record Reports(StateMachine state, DayEvents events) {
    private static final Map<Report, List<Report.Column>> COLUMNS =
            Stream.of(Report.values()).collect(Collectors.toMap(report -> report, Report::columns));

    public List<Map<String, String>> rows(Report report) {
        List<Report.Column> columns = COLUMNS.get(report);
        return report.rows(state.statements(), events, Report.Filter.ALL)
                .map(cells -> {
                    Map<String, String> row = new LinkedHashMap<>();
                    columns.forEach(column -> row.put(column.name(), cells.get(row.size())));
                    return row;
                })
                .toList();
    }

    /**
     * Returns every report, made from the state alone with no events. Comparing these checks the running totals, which
     * no digest covers.
     */
    public static Map<Report, List<Map<String, String>>> all(StateMachine state) {
        Reports reports = new Reports(state, new DayEvents());
        Map<Report, List<Map<String, String>>> all = new EnumMap<>(Report.class);
        Stream.of(Report.values()).forEach(report -> all.put(report, reports.rows(report)));
        return all;
    }
}
