package io.novate.system.compatibility.recording;

import io.novate.codecs.schema.Field;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The verbs and keys of a release's text form. They cut today's messages down to what that release had, so that later
 * additions do not count as differences. A rejection's {@code detail} is not among the keys, since it may be reworded.
 */
public final class MessageKeys {
    private static final Set<String> STAMP_KEYS = Set.of("time", "seed", "sender");

    private final Map<String, Set<String>> keysByVerb = new LinkedHashMap<>();
    private final Set<String> commands = new TreeSet<>();

    public MessageKeys(List<String> listing) {
        for (String line : listing) {
            List<String> words = List.of(line.split(" "));
            keysByVerb.put(words.get(1), Set.copyOf(words.subList(2, words.size())));
            if (words.get(0).equals("command")) {
                commands.add(words.get(1));
            }
        }
    }

    /** A line for each message of the build on the class path: its category, its verb and its keys. */
    public static List<String> listing() {
        return Schema.messages().stream()
                .map(type -> Stream.concat(
                                Stream.of(type.category().name().toLowerCase(Locale.ROOT), type.verb()),
                                type.fields().stream().map(Field::key))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    public Set<String> commands() {
        return commands;
    }

    /** The message with only the release's keys and a dump's stamp, or nothing if the release lacked its verb. */
    public Optional<String> retain(TextLine message) {
        return Optional.ofNullable(keysByVerb.get(message.verb())).map(keys -> {
            Map<String, String> values = new LinkedHashMap<>(message.values());
            values.keySet().removeIf(key -> !keys.contains(key) && !STAMP_KEYS.contains(key));
            return new TextLine(message.verb(), values).toString();
        });
    }

    /** Applies {@link #retain} to each line of {@code replay dump}, and keeps the comment at the line's end. */
    public List<String> retainInDump(String dump) {
        return dump.lines()
                .flatMap(line -> Optional.ofNullable(TextLine.parse(line))
                        .flatMap(this::retain)
                        .map(message -> message + line.substring(line.lastIndexOf(" # ")))
                        .stream())
                .toList();
    }
}
