package io.novate.cli.files;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sender;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.TextLine;
import io.novate.server.InProcessGateway;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys by which a dump states each command's time, seed and sender, and its rules version. */
final class Origins {

    private Origins() {}

    /** Takes these keys out of a command's values. */
    static InProcessGateway.Origin extract(Map<String, String> values, boolean allowed) {
        Long timeNs = take(values, "time", "an instant such as 2026-03-27T09:45:00Z", Origins::epochNs);
        Long seed = take(values, "seed", "a whole number that fits 64 bits", Long::valueOf);
        Sender sender = take(values, "sender", "local, operator:USER, exchange:USER or member:USER:ID", Sender::parse);
        if (timeNs == null && seed == null && sender == null) {
            return InProcessGateway.Origin.HERE;
        }
        if (!allowed) {
            throw new BadInputException(
                    BadInputException.Problem.UNKNOWN_KEY,
                    "a server sets time, seed and sender itself; remove them, or apply a dump with run");
        }
        return new InProcessGateway.Origin(sender == null ? Sender.LOCAL : sender, timeNs, seed);
    }

    /**
     * Takes the rules version out of a command's values. Only a file's first command may state one. A first command
     * with a seed and a sender but no version is from a dump of the first release, so its version is 1.
     */
    static @Nullable RulesVersion extractRules(Map<String, String> values, boolean first, boolean allowed) {
        RulesVersion stated = take(
                values,
                "rules",
                "a rules version from 1 to " + RulesVersion.NEWEST.number(),
                text -> RulesVersion.of(Long.parseLong(text)));
        if (stated != null && !allowed) {
            throw new BadInputException(
                    BadInputException.Problem.UNKNOWN_KEY,
                    "a server's rules version changes only by upgrade-rules; remove rules, or apply a dump with run");
        }
        if (stated != null && !first) {
            throw new BadInputException(
                    BadInputException.Problem.UNKNOWN_KEY,
                    "only a file's first command may state rules; use upgrade-rules to change the version later");
        }
        return stated == null && first && values.containsKey("seed") && values.containsKey("sender")
                ? RulesVersion.V1
                : stated;
    }

    private static <T> @Nullable T take(
            Map<String, String> values, String key, String expected, Function<String, T> parse) {
        String text = values.remove(key);
        try {
            return text == null ? null : parse.apply(text);
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new BadInputException(
                    BadInputException.Problem.BAD_VALUE,
                    key + " must be " + expected + ", not " + TextLine.excerpt(String.valueOf(text)));
        }
    }

    private static long epochNs(String text) {
        long ns = Duration.between(Instant.EPOCH, Instant.parse(text)).toNanos();
        if (ns < 0) {
            throw new ArithmeticException("before 1970");
        }
        return ns;
    }
}
