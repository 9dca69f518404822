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

/** One line of a plan, which knows its place so that a problem with it can say where. */
public record PlanLine(String place, TextLine line) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d{1,12}(\\.\\d{0,20})?|\\.\\d{1,20})%?");

    public boolean has(String key) {
        return line.values().containsKey(key);
    }

    public String text(String key) {
        String value = line.values().get(key);
        if (value == null || value.isEmpty()) {
            throw problem("MISSING_KEY", line.verb() + " needs " + key + "= here");
        }
        return value;
    }

    public InputFileException problem(String reason, String detail) {
        return new InputFileException(place, reason, detail);
    }

    /** Null if the key is left out. */
    public <E extends Enum<E>> @Nullable E choice(String key, List<E> choices) {
        return !has(key)
                ? null
                : choices.stream()
                        .filter(choice -> KebabCase.of(choice).equalsIgnoreCase(text(key)))
                        .findFirst()
                        .orElseThrow(() -> wrong(
                                key,
                                "one of " + choices.stream().map(KebabCase::of).collect(Collectors.joining(", "))));
    }

    double number(String key) {
        String text = text(key);
        if (!NUMBER.matcher(text).matches()) {
            throw wrong(key, "a plain number, such as 0.25 or 25%");
        }
        return Double.parseDouble(text.replace("%", "e-2"));
    }

    double positive(String key) {
        if (number(key) <= 0) {
            throw wrong(key, "more than zero");
        }
        return number(key);
    }

    double within(String key, double least, double most) {
        double value = number(key);
        if (value < least || value > most) {
            throw wrong(
                    key,
                    "from " + TextFormat.number(least) + " to " + TextFormat.number(most)
                            + (most <= 1 ? " (0.02 is 2%)" : ""));
        }
        return value;
    }

    double within(String key, double least, double most, double otherwise) {
        return has(key) ? within(key, least, most) : otherwise;
    }

    InputFileException wrong(String key, String expected) {
        return problem("BAD_VALUE", key + " must be " + expected + ", not " + TextLine.excerpt(text(key)));
    }

    /** Two ways to say one thing: taking either in silence would hide a mistake. */
    void refuseBoth(String key, String other) {
        if (has(key) && has(other)) {
            throw problem("BAD_VALUE", "give " + key + "= or " + other + "=, not both");
        }
    }

    /** Gives what the engine's own checks find this line's place. */
    <T> T placed(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw problem(e.problem().name(), String.valueOf(e.getMessage()));
        }
    }

    /** Checks that a command would parse in {@code novate run}. */
    TextLine checked(TextLine command) {
        return placed(() -> {
            Schema.command(command.verb()).encode(command.values(), new FrameBuffer());
            return command;
        });
    }
}
