package io.novate.codecs.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A message in the text form: a verb, then {@code key=value} pairs. A {@code #} starts a comment. A value in double
 * quotes may contain spaces and {@code #}, and inside the quotes a backslash escapes a quote or a backslash.
 */
public record TextLine(String verb, Map<String, String> values) {
    private static final int EXCERPT_LENGTH = 48;

    /** Returns null for a line that is blank or only a comment. Throws {@link BadInputException} for bad syntax. */
    public static @Nullable TextLine parse(String line) {
        List<String> words = split(line);
        if (words.isEmpty()) {
            return null;
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (String word : words.subList(1, words.size())) {
            int equals = word.indexOf('=');
            if (equals < 1) {
                throw new BadInputException(
                        BadInputException.Problem.BAD_SYNTAX,
                        "expected key=value, not " + excerpt(word) + "; put a value with spaces in double quotes");
            }
            String key = word.substring(0, equals);
            if (values.put(key, word.substring(equals + 1)) != null) {
                throw new BadInputException(BadInputException.Problem.REPEATED_KEY, excerpt(key) + " is given twice");
            }
        }
        return new TextLine(words.get(0), values);
    }

    private static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length() && (quoted || line.charAt(i) != '#'); i++) {
            char c = line.charAt(i);
            if (c == '"') {
                quoted = !quoted;
            } else if (quoted && (line.startsWith("\\\"", i) || line.startsWith("\\\\", i))) {
                word.append(line.charAt(++i));
            } else if (quoted || !Character.isWhitespace(c)) {
                word.append(c);
            } else {
                endWord(word, words);
            }
        }
        if (quoted) {
            throw new BadInputException(BadInputException.Problem.BAD_SYNTAX, "a double quote is not closed");
        }
        endWord(word, words);
        return words;
    }

    private static void endWord(StringBuilder word, List<String> words) {
        if (!word.isEmpty()) {
            words.add(word.toString());
            word.setLength(0);
        }
    }

    /** Quotes a user's text for a one-line error message. It shortens long text and replaces control characters. */
    public static String excerpt(String text) {
        String start = text.length() > EXCERPT_LENGTH ? text.substring(0, EXCERPT_LENGTH) + "..." : text;
        return "'" + start.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?") + "'";
    }

    /** Returns the value of a key that must be present. */
    public String get(String key) {
        return requireNonNull(values.get(key), key);
    }

    /** Returns a line that {@link #parse} turns back into an equal message. */
    @Override
    public String toString() {
        StringBuilder line = new StringBuilder(verb);
        values.forEach((key, value) -> line.append(' ').append(key).append('=').append(quote(value)));
        return line.toString();
    }

    private static String quote(String value) {
        boolean plain = value.indexOf(' ') < 0 && value.indexOf('#') < 0 && value.indexOf('"') < 0;
        return plain ? value : '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
