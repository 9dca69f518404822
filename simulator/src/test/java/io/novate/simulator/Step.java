package io.novate.simulator;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Sender;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** One command with its stamp. Those alone decide what the engine does. */
record Step(TextLine line, Sender sender, long timeNs, long seed) {
    /** Throws {@link BadInputException} if no door would let the command in. */
    FrameBuffer frame() {
        FrameBuffer frames = new FrameBuffer();
        Schema.command(line.verb()).encode(line.values(), frames);
        return frames;
    }

    /** Whether it can follow another in one record. */
    boolean follows(Step earlier) {
        return sender.equals(earlier.sender) && timeNs == earlier.timeNs + 1 && seed == earlier.seed + 1;
    }

    /** As {@code novate run} takes it. */
    @Override
    public String toString() {
        return line + " time=" + Instant.EPOCH.plusNanos(timeNs) + " seed=" + seed + " sender=" + sender;
    }

    /** From a line that states its time, seed and sender. */
    static Step of(TextLine stamped) {
        Map<String, String> values = new LinkedHashMap<>(stamped.values());
        Sender sender = Sender.parse(values.remove("sender"));
        long timeNs = Duration.between(Instant.EPOCH, Instant.parse(values.remove("time")))
                .toNanos();
        long seed = Long.parseLong(values.remove("seed"));
        return new Step(new TextLine(stamped.verb(), values), sender, timeNs, seed);
    }
}
