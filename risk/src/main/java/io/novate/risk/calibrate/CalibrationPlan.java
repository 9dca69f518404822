package io.novate.risk.calibrate;

import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What to calibrate: the plan's own lines, and the market's listings. Other commands are passed over. */
public final class CalibrationPlan {
    /** Each verb's keys. The first names the line. */
    private static final Map<String, String> KEYS = Map.of(
            "history", "id file column date-column dates decimal",
            "rates",
                    "product history price fx floor changes index multiple near far spread-floor inter-month-share"
                            + " spot spot-days short-option-minimum stress-up stress-down",
            "options", "product model rate yield volatility-range volatility-history stress-volatility",
            "option", "series volatility price underlying-price",
            "credit", "a b",
            "haircut", "asset history currency covers fx-history days issued limit");

    private static final Set<String> LISTINGS = Set.of("product", "series");

    private final Map<String, Map<String, PlanLine>> lines = new HashMap<>();

    /** The verbs that a plan makes use of. */
    public static List<String> verbs() {
        return Stream.concat(KEYS.keySet().stream(), LISTINGS.stream()).sorted().toList();
    }

    public void add(PlanLine given) {
        String verb = given.line().verb();
        String keys = KEYS.get(verb);
        if (keys != null) {
            List<String> known = List.of(keys.split(" "));
            for (String key : given.line().values().keySet()) {
                if (!known.contains(key)) {
                    throw given.problem(
                            "UNKNOWN_KEY",
                            verb + " has no key " + TextLine.excerpt(key) + "; it has " + String.join(", ", known));
                }
            }
            keep(given, verb.equals("credit") ? pair(given) : given.text(known.get(0)));
        } else if (LISTINGS.contains(verb)) {
            Map<String, String> values = new LinkedHashMap<>(given.line().values());
            // A dump adds these to every command.
            values.keySet().removeAll(Set.of("time", "seed", "sender"));
            keep(new PlanLine(given.place(), given.checked(new TextLine(verb, values))), given.text("id"));
        } else if (Schema.commands().stream()
                .noneMatch(command -> command.verb().equals(verb))) {
            throw given.problem(
                    "UNKNOWN_VERB",
                    TextLine.excerpt(verb) + " is neither a command nor one of " + String.join(", ", verbs()));
        }
    }

    private static String pair(PlanLine credit) {
        return Stream.of(credit.text("a"), credit.text("b")).sorted().collect(Collectors.joining(" and "));
    }

    private void keep(PlanLine given, String name) {
        PlanLine earlier = named(given.line().verb()).putIfAbsent(name, given);
        if (earlier != null && !earlier.line().equals(given.line())) {
            throw given.problem(
                    "DUPLICATE", TextLine.excerpt(name) + " is given otherwise at " + earlier.place() + "; keep one");
        }
    }

    private Map<String, PlanLine> named(String verb) {
        return lines.computeIfAbsent(verb, unused -> new LinkedHashMap<>());
    }

    public List<PlanLine> all(String verb) {
        return List.copyOf(named(verb).values());
    }

    boolean has(String verb, String name) {
        return named(verb).containsKey(name);
    }

    /** The line of that verb which a key of another line names. */
    PlanLine find(String verb, PlanLine from, String key) {
        PlanLine found = named(verb).get(from.text(key));
        if (found == null) {
            throw from.problem(
                    "NOT_FOUND",
                    "there is no " + verb + " line for " + TextLine.excerpt(from.text(key))
                            + "; add one, or give the file that has it");
        }
        return found;
    }
}
