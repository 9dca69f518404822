package io.novate.risk.calibrate;

import io.novate.codecs.schema.TextLine;
import io.novate.risk.numerics.TextFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The commands being written, each after the notes that explain it. */
final class CommandScript {
    private final List<String> lines = new ArrayList<>();

    void heading(String text) {
        lines.add("");
        note(text);
    }

    void note(String text) {
        lines.add("# " + TextFormat.oneLine(text));
    }

    /** Keys and values alternate. A command that would not parse is a problem with the line it came from. */
    void command(PlanLine from, String verb, List<String> pairs) {
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            values.put(pairs.get(i), pairs.get(i + 1));
        }
        lines.add(from.checked(new TextLine(verb, values)).toString());
    }

    List<String> lines() {
        return List.copyOf(lines);
    }
}
