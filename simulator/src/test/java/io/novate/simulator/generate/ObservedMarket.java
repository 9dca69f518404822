package io.novate.simulator.generate;

import io.novate.codecs.KebabCase;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.statements.Statements;
import io.novate.replay.reports.Report;
import io.novate.simulator.run.Outcome;
import io.novate.simulator.run.Reports;
import io.novate.simulator.run.Step;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the generator has seen of a market: its reports, its events and the commands that it accepted. Templates take
 * their values from here, so that most commands refer to things that exist.
 */
final class ObservedMarket {
    private static final Map<String, Report> REPORTS =
            Stream.of(Report.values()).collect(Collectors.toMap(KebabCase::of, report -> report));

    private final Reports reports;
    private final Map<String, List<Map<String, String>>> history = new HashMap<>();
    private final Map<String, Map<String, String>> products = new HashMap<>();
    private final Map<String, Map<String, String>> series = new LinkedHashMap<>();
    private final Map<String, String> owners = new HashMap<>();
    private final Map<String, List<String>> valuesByKey = new HashMap<>();
    private final Map<Report, List<Map<String, String>>> cachedReports = new EnumMap<>(Report.class);

    ObservedMarket(Reports reports) {
        this.reports = reports;
    }

    void observe(Step step, Outcome outcome) {
        if (!outcome.tookEffect()) {
            return;
        }
        cachedReports.clear();
        Map<String, String> values = step.line().values();
        values.forEach((key, value) ->
                valuesByKey.computeIfAbsent(key, any -> new ArrayList<>()).add(value));
        switch (step.line().verb()) {
            case "product" -> products.put(values.get("id"), values);
            case "series" -> addSeries(values.get("id"), values);
            case "account" -> owners.put(values.get("id"), values.get("member"));
            case "corporate-action" -> rename(values.get("product"), values.getOrDefault("suffix", ""));
            default -> {}
        }
        addToHistory(step.line());
        outcome.events().forEach(this::addToHistory);
    }

    private void rename(String product, String suffix) {
        List<Map<String, String>> adjusted = rows("listed").stream()
                .filter(row -> product.equals(row.get("product")))
                .toList();
        adjusted.forEach(row -> series.remove(row.get("series")));
        adjusted.forEach(row -> addSeries(row.get("series") + suffix, row));
    }

    private void addSeries(String id, Map<String, String> terms) {
        Map<String, String> row = new HashMap<>(products.getOrDefault(terms.get("product"), Map.of()));
        row.putAll(terms);
        row.put("series", id);
        row.remove("id");
        series.put(id, row);
    }

    private void addToHistory(TextLine line) {
        Map<String, String> row = new HashMap<>(line.values());
        if (owners.containsKey(row.get("account"))) {
            row.putIfAbsent("member", owners.get(row.get("account")));
        }
        history.computeIfAbsent(line.verb(), any -> new ArrayList<>()).add(row);
    }

    /**
     * Returns the rows of a template's source. The source is the name of a report, {@code listed} for the series that
     * have not ended, or the verb of a command or event for its history.
     */
    List<Map<String, String>> rows(String source) {
        if (source.equals("listed")) {
            String closed = Objects.toString(reports.state().statements().lastClosedDay(), "");
            return series.values().stream()
                    .filter(row -> row.getOrDefault("close-out", row.getOrDefault("expiry", ""))
                                    .compareTo(closed)
                            > 0)
                    .toList();
        }
        Report report = REPORTS.get(source);
        return report == null ? history(source) : cachedReports.computeIfAbsent(report, reports::rows);
    }

    List<Map<String, String>> history(String verb) {
        return history.getOrDefault(verb, List.of());
    }

    Map<String, String> latest(String verb) {
        return history(verb).get(history(verb).size() - 1);
    }

    boolean isHistory(String source) {
        return !source.equals("listed") && !REPORTS.containsKey(source);
    }

    /** Returns a row's value in a column, or else that term of the row's series. Returns "" if there is neither. */
    String cell(Map<String, String> row, String column) {
        return row.containsKey(column)
                ? row.get(column)
                : terms(row.get("series")).getOrDefault(column, "");
    }

    /** Returns the terms of a series together with those of its product. */
    Map<String, String> terms(String seriesId) {
        return series.getOrDefault(seriesId, Map.of());
    }

    /** Returns an option's strike, as any corporate action has left it. */
    BigDecimal strike(String seriesId) {
        return reports.state().statements().series(seriesId).strike();
    }

    String owner(String account) {
        return owners.get(account);
    }

    List<String> valuesOf(String key) {
        return valuesByKey.getOrDefault(key, List.of());
    }

    boolean hasOlderRules() {
        return reports.state().rulesVersion() != RulesVersion.NEWEST;
    }

    boolean isOpen() {
        return reports.state().statements().openDay() != null;
    }

    /** Returns the open day, or else the last closed day. Before the first day it returns a fixed date. */
    LocalDate today() {
        Statements statements = reports.state().statements();
        return isOpen()
                ? statements.openDay()
                : Objects.requireNonNullElse(statements.lastClosedDay(), LocalDate.of(2026, 3, 24));
    }

    LocalDate nextBusinessDay() {
        Set<String> holidays = new HashSet<>();
        history("holiday").forEach(row -> {
            holidays.add(row.get("date"));
            if ("yes".equals(row.get("cancel"))) {
                holidays.remove(row.get("date"));
            }
        });
        return Stream.iterate(today().plusDays(1), day -> day.plusDays(1))
                .filter(day -> day.getDayOfWeek().getValue() <= 5 && !holidays.contains(day.toString()))
                .findFirst()
                .orElseThrow();
    }
}
