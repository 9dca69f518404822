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

/**
 * The input to a calibration: the plan's own lines, and the market's {@code product} and {@code series} commands. Other
 * commands are skipped.
 */
public final class CalibrationPlan {
    /** The keys that each verb accepts. The first key identifies the line, except that a credit needs both. */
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

    /** Returns the verbs that a plan uses. */
    public static List<String> verbs() {
        return Stream.concat(KEYS.keySet().stream(), LISTINGS.stream()).sorted().toList();
    }

    public void add(PlanLine line) {
        String verb = line.line().verb();
        String keys = KEYS.get(verb);
        if (keys != null) {
            List<String> known = List.of(keys.split(" "));
            for (String key : line.line().values().keySet()) {
                if (!known.contains(key)) {
                    throw line.error(
                            "UNKNOWN_KEY",
                            verb + " has no key " + TextLine.excerpt(key) + "; it has " + String.join(", ", known));
                }
            }
            store(line, verb.equals("credit") ? pair(line) : line.text(known.get(0)));
        } else if (LISTINGS.contains(verb)) {
            Map<String, String> values = new LinkedHashMap<>(line.line().values());
            // A journal dump adds these keys to every command, and they are not part of the listing.
            values.keySet().removeAll(Set.of("time", "seed", "sender"));
            store(new PlanLine(line.location(), line.validate(new TextLine(verb, values))), line.text("id"));
        } else if (Schema.commands().stream()
                .noneMatch(command -> command.verb().equals(verb))) {
            throw line.error(
                    "UNKNOWN_VERB",
                    TextLine.excerpt(verb) + " is neither a command nor one of " + String.join(", ", verbs()));
        }
    }

    private static String pair(PlanLine credit) {
        return Stream.of(credit.text("a"), credit.text("b")).sorted().collect(Collectors.joining(" and "));
    }

    private void store(PlanLine line, String name) {
        PlanLine earlier = linesOf(line.line().verb()).putIfAbsent(name, line);
        if (earlier != null && !earlier.line().equals(line.line())) {
            throw line.error(
                    "DUPLICATE",
                    TextLine.excerpt(name) + " is given with different values at " + earlier.location() + "; keep one");
        }
    }

    private Map<String, PlanLine> linesOf(String verb) {
        return lines.computeIfAbsent(verb, unused -> new LinkedHashMap<>());
    }

    public List<PlanLine> all(String verb) {
        return List.copyOf(linesOf(verb).values());
    }

    boolean has(String verb, String name) {
        return linesOf(verb).containsKey(name);
    }

    /** Returns the line with the given verb whose name is the value of {@code key} in the line {@code from}. */
    PlanLine find(String verb, PlanLine from, String key) {
        PlanLine found = linesOf(verb).get(from.text(key));
        if (found == null) {
            throw from.error(
                    "NOT_FOUND",
                    "there is no " + verb + " line for " + TextLine.excerpt(from.text(key))
                            + "; add one, or give the file that has it");
        }
        return found;
    }
}
