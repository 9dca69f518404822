package io.novate.simulator;

import io.novate.codecs.schema.Field;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Fills in {@link Templates}, and spoils commands. */
final class Composer {
    private final Dice dice;
    private final Knowledge known;
    private final Values values;

    Composer(Dice dice, Knowledge known) {
        this.dice = dice;
        this.known = known;
        this.values = new Values(dice, known);
    }

    /** Empty if the market has nothing yet for the template to refer to. */
    Optional<TextLine> compose(String template) {
        String[] words = template.split(" ");
        MessageType type = Schema.command(words[0]);
        Map<String, Map<String, String>> chosen = new LinkedHashMap<>();
        Map<String, String> line = new LinkedHashMap<>();
        for (int i = 1; i < words.length; i++) {
            String[] pair = words[i].split("\\??=", 2);
            if (words[i].contains("?=") && dice.chance(0.6)) {
                continue;
            }
            String value = evaluate(dice.pick(List.of(pair[1].split("\\|"))), chosen, line);
            if (value == null) {
                return Optional.empty();
            }
            // A key that the command lacks serves only to choose a row.
            if (!value.isEmpty() && type.field(pair[0]) != null) {
                line.put(pair[0], value);
            }
        }
        for (Field field : type.fields()) {
            if (!line.containsKey(field.key()) && (!field.isOptional() || (words.length == 1 && dice.chance(0.2)))) {
                line.put(field.key(), field.key().equals("id") ? values.of("id", line) : values.wild(field));
            }
        }
        return Optional.of(new TextLine(words[0], line));
    }

    private String evaluate(String term, Map<String, Map<String, String>> chosen, Map<String, String> sofar) {
        char sign = term.charAt(0);
        if (sign == '$') {
            return values.of(term.substring(1), sofar);
        } else if ("@^<".indexOf(sign) < 0) {
            return term;
        }
        String source = term.substring(1, term.indexOf('.'));
        Map<String, String> row = chosen.containsKey(source)
                ? chosen.get(source)
                : choose(source, sign == '^' ? List.of() : chosen.values());
        if (row == null) {
            return null;
        }
        chosen.put(source, row);
        String cell = known.cell(row, term.substring(term.indexOf('.') + 1));
        if (sign != '<' || cell.isEmpty() || cell.equals("0")) {
            return cell;
        }
        return dice.chance(0.3) ? cell : Long.toString(dice.upTo(new BigDecimal(cell).longValue()));
    }

    private Map<String, String> choose(String source, Collection<Map<String, String>> earlier) {
        String[] parts = source.replace("'", "").split("/");
        List<Map<String, String>> rows = known.rows(parts[0]);
        for (int i = 1; i < parts.length; i++) {
            String[] test = parts[i].split("[:!]", -1);
            boolean equal = parts[i].contains(":");
            rows = rows.stream()
                    .filter(row -> known.cell(row, test[0]).equals(test[1]) == equal)
                    .toList();
        }
        String member = earlier.stream()
                .map(row -> row.get("member"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        List<Map<String, String>> own = rows.stream()
                .filter(row -> member != null && member.equals(row.get("member")))
                .toList();
        rows = own.isEmpty() || dice.chance(0.15) ? rows : own;
        if (rows.isEmpty()) {
            return null;
        }
        return known.isHistory(parts[0]) ? dice.recent(rows) : dice.pick(rows);
    }

    /** Changes, adds or drops one value. The result still has the shape that the schema asks for. */
    TextLine mutate(TextLine line) {
        List<Field> fields = List.copyOf(Schema.command(line.verb()).fields());
        Map<String, String> changed = new LinkedHashMap<>(line.values());
        if (!fields.isEmpty()) {
            Field field = dice.pick(fields);
            if (!(field.isOptional() && dice.chance(0.4) && changed.remove(field.key()) != null)) {
                changed.put(field.key(), values.wild(field));
            }
        }
        return new TextLine(line.verb(), changed);
    }
}
