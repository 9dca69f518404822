package io.novate.risk.calibrate;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.risk.history.InputFileException;
import io.novate.risk.numerics.TextFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One line of a calibration plan, with its file and line number for error messages. */
public record PlanLine(String location, TextLine line) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d{1,12}(\\.\\d{0,20})?|\\.\\d{1,20})%?");

    public boolean has(String key) {
        return line.values().containsKey(key);
    }

    public String text(String key) {
        String value = line.values().get(key);
        if (value == null || value.isEmpty()) {
            throw error("MISSING_KEY", line.verb() + " needs " + key + "= here");
        }
        return value;
    }

    public InputFileException error(String reason, String detail) {
        return new InputFileException(location, reason, detail);
    }

    /** Returns the choice that the key's value names, or null if the line does not have the key. */
    public <E extends Enum<E>> @Nullable E choice(String key, List<E> choices) {
        return !has(key)
                ? null
                : choices.stream()
                        .filter(choice -> KebabCase.of(choice).equalsIgnoreCase(text(key)))
                        .findFirst()
                        .orElseThrow(() -> badValue(
                                key,
                                "one of " + choices.stream().map(KebabCase::of).collect(Collectors.joining(", "))));
    }

    double number(String key) {
        String text = text(key);
        if (!NUMBER.matcher(text).matches()) {
            throw badValue(key, "a plain number, such as 0.25 or 25%");
        }
        return Double.parseDouble(text.replace("%", "e-2"));
    }

    double positive(String key) {
        if (number(key) <= 0) {
            throw badValue(key, "more than zero");
        }
        return number(key);
    }

    double within(String key, double min, double max) {
        double value = number(key);
        if (value < min || value > max) {
            throw badValue(
                    key,
                    "from " + TextFormat.number(min) + " to " + TextFormat.number(max)
                            + (max <= 1 ? " (0.02 is 2%)" : ""));
        }
        return value;
    }

    double within(String key, double min, double max, double defaultValue) {
        return has(key) ? within(key, min, max) : defaultValue;
    }

    InputFileException badValue(String key, String expected) {
        return error("BAD_VALUE", key + " must be " + expected + ", not " + TextLine.excerpt(text(key)));
    }

    /** Rejects a line that has both of two alternative keys. Silently using one of them would hide a mistake. */
    void rejectBoth(String key, String other) {
        if (has(key) && has(other)) {
            throw error("BAD_VALUE", "give " + key + "= or " + other + "=, not both");
        }
    }

    /** Runs the work, and adds this line's location to any {@link BadInputException} that it throws. */
    <T> T withLocation(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw error(e.problem().name(), String.valueOf(e.getMessage()));
        }
    }

    /** Checks that a command would parse in {@code novate run}. */
    TextLine validate(TextLine command) {
        return withLocation(() -> {
            Schema.command(command.verb()).encode(command.values(), new FrameBuffer());
            return command;
        });
    }
}
