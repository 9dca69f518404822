package io.novate.simulator.generate;

import io.novate.codecs.schema.Field;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Builds commands by filling in {@link CommandTemplates}, and makes random changes to commands. */
final class CommandFactory {
    private final SeededRandom random;
    private final ObservedMarket market;
    private final ValueGenerator values;

    CommandFactory(SeededRandom random, ObservedMarket market) {
        this.random = random;
        this.market = market;
        this.values = new ValueGenerator(random, market);
    }

    /** Fills in a template. Returns empty if the template refers to something that the market does not have yet. */
    Optional<TextLine> fromTemplate(String template) {
        String[] words = template.split(" ");
        MessageType type = Schema.command(words[0]);
        Map<String, Map<String, String>> chosenRows = new LinkedHashMap<>();
        Map<String, String> line = new LinkedHashMap<>();
        for (int i = 1; i < words.length; i++) {
            String[] pair = words[i].split("\\??=", 2);
            if (words[i].contains("?=") && random.chance(0.6)) {
                continue;
            }
            String value = evaluate(random.pick(List.of(pair[1].split("\\|"))), chosenRows, line);
            if (value == null) {
                return Optional.empty();
            }
            // A template may have a key that the command lacks. Such a key only selects a row for later keys.
            if (!value.isEmpty() && type.field(pair[0]) != null) {
                line.put(pair[0], value);
            }
        }
        for (Field field : type.fields()) {
            if (!line.containsKey(field.key()) && (!field.isOptional() || (words.length == 1 && random.chance(0.2)))) {
                line.put(field.key(), field.key().equals("id") ? values.of("id", line) : values.arbitrary(field));
            }
        }
        return Optional.of(new TextLine(words[0], line));
    }

    /** Returns the value of one term of a template, or null if its source has no suitable row. */
    private String evaluate(
            String term, Map<String, Map<String, String>> chosenRows, Map<String, String> earlierValues) {
        char prefix = term.charAt(0);
        if (prefix == '$') {
            return values.of(term.substring(1), earlierValues);
        } else if ("@^<".indexOf(prefix) < 0) {
            return term;
        }
        String source = term.substring(1, term.indexOf('.'));
        Map<String, String> row = chosenRows.containsKey(source)
                ? chosenRows.get(source)
                : chooseRow(source, prefix == '^' ? List.of() : chosenRows.values());
        if (row == null) {
            return null;
        }
        chosenRows.put(source, row);
        String cell = market.cell(row, term.substring(term.indexOf('.') + 1));
        if (prefix != '<' || cell.isEmpty() || cell.equals("0")) {
            return cell;
        }
        return random.chance(0.3) ? cell : Long.toString(random.upTo(new BigDecimal(cell).longValue()));
    }

    /** Picks a row of a source, usually one of the same member as the earlier rows. Returns null if there is none. */
    private Map<String, String> chooseRow(String source, Collection<Map<String, String>> earlier) {
        String[] parts = source.replace("'", "").split("/");
        List<Map<String, String>> rows = market.rows(parts[0]);
        for (int i = 1; i < parts.length; i++) {
            String[] filter = parts[i].split("[:!]", -1);
            boolean equal = parts[i].contains(":");
            rows = rows.stream()
                    .filter(row -> market.cell(row, filter[0]).equals(filter[1]) == equal)
                    .toList();
        }
        String member = earlier.stream()
                .map(row -> row.get("member"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        List<Map<String, String>> sameMember = rows.stream()
                .filter(row -> member != null && member.equals(row.get("member")))
                .toList();
        rows = sameMember.isEmpty() || random.chance(0.15) ? rows : sameMember;
        if (rows.isEmpty()) {
            return null;
        }
        return market.isHistory(parts[0]) ? random.pickRecent(rows) : random.pick(rows);
    }

    /** Changes, adds or removes one value of a command. The result still has every key that the schema requires. */
    TextLine mutate(TextLine line) {
        List<Field> fields = List.copyOf(Schema.command(line.verb()).fields());
        Map<String, String> changed = new LinkedHashMap<>(line.values());
        if (!fields.isEmpty()) {
            Field field = random.pick(fields);
            if (!(field.isOptional() && random.chance(0.4) && changed.remove(field.key()) != null)) {
                changed.put(field.key(), values.arbitrary(field));
            }
        }
        return new TextLine(line.verb(), changed);
    }
}
