package io.novate.system.compatibility;

import io.novate.codecs.schema.TextLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Compares two schema listings. A schema may gain messages, types and enum values. A message that it already had may
 * gain only optional fields, at the end of its block and of a later version.
 */
final class SchemaGrowth {
    private final Map<String, Map<String, String>> released;
    private final Map<String, Map<String, String>> today;
    private final Map<String, Integer> bytesAddedByMessage = new HashMap<>();
    private final List<String> violations = new ArrayList<>();

    private SchemaGrowth(List<String> released, List<String> today) {
        this.released = index(released);
        this.today = index(today);
    }

    static List<String> violations(List<String> released, List<String> today) {
        SchemaGrowth check = new SchemaGrowth(released, today);
        check.today.forEach(check::checkIfAdded);
        check.released.forEach(check::checkKept);
        return check.violations;
    }

    /** Maps each line's kind and name, such as "field Trade.qty", to its values. */
    private static Map<String, Map<String, String>> index(List<String> listing) {
        Map<String, Map<String, String>> items = new LinkedHashMap<>();
        for (String line : listing) {
            String kind = line.substring(0, line.indexOf(' '));
            TextLine rest = TextLine.parse(line.substring(kind.length()));
            items.put(kind + " " + rest.verb(), rest.values());
        }
        return items;
    }

    private void checkIfAdded(String item, Map<String, String> values) {
        String[] kindAndOwner = item.split("[ .]");
        String block = "block " + kindAndOwner[1];
        if (released.containsKey(item)
                || !Set.of("field", "data").contains(kindAndOwner[0])
                || !released.containsKey(block)) {
            return;
        }
        if (kindAndOwner[0].equals("data")) {
            violations.add(item + " is new text in a released message, whose readers would not expect it");
            return;
        }
        bytesAddedByMessage.merge(block, number(values, "size"), Integer::sum);
        require(values.get("optional").equals("true"), item + " is new, so it must be optional");
        require(
                number(values, "since") > version(released) && number(values, "since") <= version(today),
                item + " is new, so it needs a sinceVersion above the release's version and within the schema's");
        require(
                number(values, "offset") >= number(released.get(block), "length"),
                item + " is new, so it must come after the released fields");
    }

    private void checkKept(String item, Map<String, String> values) {
        Map<String, String> now = today.get(item);
        if (now == null) {
            violations.add(item + " is gone");
        } else if (item.startsWith("version ")) {
            require(version(today) >= version(released), "the schema's version has gone down");
        } else if (item.startsWith("block ")) {
            require(
                    number(now, "length") == number(values, "length") + bytesAddedByMessage.getOrDefault(item, 0),
                    item + " has changed its length by other than its new fields");
        } else {
            require(now.equals(values), item + " has changed from " + values + " to " + now);
        }
    }

    private void require(boolean holds, String violation) {
        if (!holds) {
            violations.add(violation);
        }
    }

    private static int version(Map<String, Map<String, String>> schema) {
        return number(schema.get("version schema"), "is");
    }

    private static int number(Map<String, String> values, String key) {
        return Integer.parseInt(values.get(key));
    }
}
