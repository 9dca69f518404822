package io.novate.risk.span;

import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a command, with its keys in the order given. */
final class CommandBuilder {
    private CommandBuilder() {}

    /** Builds a command from alternating keys and values. A key whose value is null is left out. */
    static TextLine of(String verb, @Nullable Object... keysAndValues) {
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            Object value = keysAndValues[i + 1];
            if (value != null) {
                values.put(
                        String.valueOf(keysAndValues[i]),
                        value instanceof BigDecimal number ? Amounts.plain(number) : value.toString());
            }
        }
        return new TextLine(verb, values);
    }
}
