package io.novate.simulator.run;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Sender;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** One command with its sender, time and random seed. These alone decide what the engine does with it. */
public record Step(TextLine line, Sender sender, long timeNs, long seed) {
    /** Encodes the command. Throws {@link BadInputException} if it is so malformed that no gateway would accept it. */
    public FrameBuffer frame() {
        FrameBuffer frames = new FrameBuffer();
        Schema.command(line.verb()).encode(line.values(), frames);
        return frames;
    }

    /** Whether this step can come directly after an earlier one in the same journal record. */
    public boolean follows(Step earlier) {
        return sender.equals(earlier.sender) && timeNs == earlier.timeNs + 1 && seed == earlier.seed + 1;
    }

    /** Returns the step as a line of input for {@code novate run}. */
    @Override
    public String toString() {
        return line + " time=" + Instant.EPOCH.plusNanos(timeNs) + " seed=" + seed + " sender=" + sender;
    }

    /** Reads a step from a line that states its time, seed and sender. */
    public static Step of(TextLine stamped) {
        Map<String, String> values = new LinkedHashMap<>(stamped.values());
        Sender sender = Sender.parse(values.remove("sender"));
        long timeNs = Duration.between(Instant.EPOCH, Instant.parse(values.remove("time")))
                .toNanos();
        long seed = Long.parseLong(values.remove("seed"));
        return new Step(new TextLine(stamped.verb(), values), sender, timeNs, seed);
    }
}
