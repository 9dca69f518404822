package io.novate.simulator.check;

import io.novate.codecs.schema.TextLine;
import io.novate.replay.reports.Report;
import io.novate.simulator.run.Feature;
import io.novate.simulator.run.Outcome;
import io.novate.simulator.run.PairTable;
import io.novate.simulator.run.Reports;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Notes which features have touched each position of one run. Two features meet when both have touched the same
 * position. Contracts that move take their past with them, and a feature of a collateral account touches all the
 * positions that it covers.
 */
final class FeatureTracker {
    private static final Map<String, Feature> CAUSES = Map.ofEntries(
            Map.entry("cancellation", Feature.CANCELLATION),
            Map.entry("amendment", Feature.AMENDMENT),
            Map.entry("split", Feature.SPLIT),
            Map.entry("average-price", Feature.AVERAGING),
            Map.entry("give-up", Feature.GIVE_UP),
            Map.entry("transfer", Feature.TRANSFER),
            Map.entry("offset-claim", Feature.OFFSET_CLAIM),
            Map.entry("daily-sweep", Feature.DAILY_SWEEP),
            Map.entry("long-only-sweep", Feature.LONG_ONLY_SWEEP),
            Map.entry("offset", Feature.OFFSET),
            Map.entry("automatic-offset", Feature.OFFSET),
            Map.entry("close-out", Feature.CLOSE_OUT),
            Map.entry("auction", Feature.AUCTION),
            Map.entry("porting", Feature.PORT),
            Map.entry("trader-terminated", Feature.ACCOUNT_CLOSURE),
            Map.entry("expiry", Feature.EXPIRY),
            Map.entry("delivery", Feature.EXPIRY),
            Map.entry("night-session", Feature.NIGHT_SESSION));

    private final PairTable table;
    private final Reports reports;
    private final Map<List<String>, Set<Feature>> touched = new HashMap<>();
    private final Set<List<Feature>> met = new HashSet<>();
    private final Map<String, String> pricesToday = new HashMap<>();

    FeatureTracker(PairTable table, Reports reports) {
        this.table = table;
        this.reports = reports;
    }

    void observe(TextLine command, Outcome outcome) {
        if (outcome.tookEffect()) {
            observeCommand(command);
            List<String> previous = List.of();
            for (TextLine event : outcome.events()) {
                observeEvent(command, event);
                if (event.verb().equals("rebooked") && !event.get("cause").matches("cancellation|night-session")) {
                    // The two sides of a move are consecutive events of one series.
                    List<String> position = position(event.values());
                    if (!previous.isEmpty() && previous.get(1).equals(position.get(1))) {
                        share(previous, position);
                    }
                    previous = command.verb().equals("close-day") && !previous.isEmpty() ? List.of() : position;
                }
            }
        }
    }

    private void observeCommand(TextLine command) {
        Map<String, String> keys = command.values();
        switch (command.verb()) {
            case "exercise" -> touch(position(keys), Feature.EXERCISE);
            case "deny-exercise" -> touch(position(keys), Feature.DENIAL);
            case "cover-call" -> touch(position(keys), Feature.COVERED_CALL);
            case "tender" -> touch(position(keys), Feature.TENDER);
            case "deferred-charge" -> touchHeld(Feature.DEFERRED_CHARGE, same(keys, "series"));
            case "impose-margin" -> touchHeld(Feature.IMPOSED_MARGIN, same(keys, "account"));
            case "withdraw" ->
                touchHeld(Feature.WITHDRAWAL, same(keys, "member").and(same(keys, "side")));
            case "deposit" -> touchHeld(Feature.DEPOSIT, same(keys, "member").and(same(keys, "side")));
            case "fx" ->
                touchHeld(
                        Feature.EXCHANGE_RATE,
                        row -> reports.state()
                                .statements()
                                .series(row.get("series"))
                                .quoteCurrency()
                                .equals(keys.get("from")));
            case "price" -> {
                String earlier = pricesToday.put(keys.get("series"), keys.get("settle"));
                if (earlier != null && !earlier.equals(keys.get("settle"))) {
                    touchHeld(Feature.PASSING_MARK, same(keys, "series"));
                }
            }
            case "close-day" -> pricesToday.clear();
            case "close-account" ->
                List.copyOf(touched.keySet()).stream()
                        .filter(position -> position.get(0).equals(keys.get("account")))
                        .forEach(position -> touch(position, Feature.ACCOUNT_CLOSURE));
            default -> {}
        }
    }

    private void observeEvent(TextLine command, TextLine event) {
        Map<String, String> keys = event.values();
        switch (event.verb()) {
            case "rebooked", "position-deducted" -> {
                if (CAUSES.containsKey(keys.get("cause"))) {
                    touch(position(keys), CAUSES.get(keys.get("cause")));
                }
            }
            case "trade-changed" -> {
                if (keys.get("state").equals("cancelled")) {
                    touch(position(keys), Feature.CANCELLATION);
                }
            }
            case "exercise-settled" -> {
                if (!keys.get("assigned").equals("0")) {
                    touch(position(keys), Feature.ASSIGNMENT);
                }
            }
            case "series-adjusted" -> {
                share(List.of(keys.get("account"), keys.get("former")), position(keys));
                touch(position(keys), Feature.CORPORATE_ACTION);
            }
            case "margin-called" -> {
                if (command.verb().equals("intraday-call")) {
                    touchHeld(Feature.INTRADAY_CALL, same(keys, "member").and(same(keys, "side")));
                }
            }
            case "call-changed" -> {
                if (keys.get("status").equals("overdue")) {
                    reports.rows(Report.PAYMENTS).stream()
                            .filter(same(keys, "member")
                                    .and(call -> call.get("call").equals(keys.get("call-number"))))
                            .forEach(call -> touchHeld(
                                    Feature.OVERDUE_CALL, same(call, "member").and(same(call, "side"))));
                }
            }
            default -> {}
        }
    }

    private static Predicate<Map<String, String>> same(Map<String, String> keys, String name) {
        return row -> row.get(name).equals(keys.get(name));
    }

    private static List<String> position(Map<String, String> keys) {
        return List.of(keys.get("account"), keys.get("series"));
    }

    private void touchHeld(Feature feature, Predicate<Map<String, String>> wanted) {
        reports.rows(Report.POSITIONS).stream().filter(wanted).forEach(row -> touch(position(row), feature));
    }

    private void share(List<String> a, List<String> b) {
        List.copyOf(touched.getOrDefault(a, Set.of())).forEach(feature -> touch(b, feature));
        List.copyOf(touched.getOrDefault(b, Set.of())).forEach(feature -> touch(a, feature));
    }

    private void touch(List<String> position, Feature feature) {
        Set<Feature> features = touched.computeIfAbsent(position, any -> EnumSet.noneOf(Feature.class));
        if (features.add(feature)) {
            for (Feature other : features) {
                List<Feature> pair = other.compareTo(feature) < 0 ? List.of(other, feature) : List.of(feature, other);
                if (other != feature && met.add(pair)) {
                    table.add(pair);
                }
            }
        }
    }
}
