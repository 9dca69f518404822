package io.novate.cli.options;

import io.novate.cli.files.FormatHints;
import io.novate.cli.support.CliException;
import io.novate.codecs.schema.Field;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Adds --map to {@link ReadingOptions}, for tables whose columns hold the keys of a command. */
public final class TableOptions {
    @Mixin
    private ReadingOptions options = new ReadingOptions();

    @Option(
            names = "--map",
            paramLabel = "HEADING=KEY",
            description = "Reads a column as a key or, with no key, leaves it out. It may be repeated.")
    private List<String> mappings = new ArrayList<>();

    public FormatHints hints() {
        Set<String> keys = Schema.commands().stream()
                .flatMap(type -> type.fields().stream())
                .map(Field::key)
                .collect(Collectors.toSet());
        Map<String, String> columns = new HashMap<>();
        for (String mapping : mappings.stream()
                .flatMap(given -> Stream.of(given.split("(?<==[a-z-]{0,40}),")))
                .toList()) {
            int equals = mapping.lastIndexOf('=');
            String key = mapping.substring(equals + 1).strip();
            if (equals < 1 || !(key.isEmpty() || keys.contains(key))) {
                throw CliException.usage("--map takes a heading and then a key, as in --map 'No. of lots=qty', not "
                        + TextLine.excerpt(mapping));
            }
            columns.put(mapping.substring(0, equals), key);
        }
        return options.hints(columns);
    }
}
