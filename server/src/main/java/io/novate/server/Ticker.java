package io.novate.server;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.ClockEncoder;
import io.novate.codecs.sbe.Door;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Journals the passing of time when a deadline has come, so that the engine needs no clock of its own. */
final class Ticker {
    private final Sequencer sequencer;
    private final LongSupplier seeds;
    private @Nullable Slot awaited;

    Ticker(Sequencer sequencer, LongSupplier seeds) {
        this.sequencer = sequencer;
        this.seeds = seeds;
    }

    void tick() {
        if (awaited == null
                && sequencer.nextDeadlineNs() <= TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis())) {
            awaited = sequencer.freeSlot();
            if (awaited != null) {
                FrameBuffer clock = new FrameBuffer();
                clock.add(new ClockEncoder());
                awaited.record.begin(Door.LOCAL, Sender.LOCAL, "clock", 0).add(clock.buffer(), 0);
                sequencer.publishCommands(awaited, Sequencer.NOW, seeds.getAsLong());
            }
        }
    }

    void onReturned(Slot slot) {
        awaited = slot == awaited ? null : awaited;
    }
}
