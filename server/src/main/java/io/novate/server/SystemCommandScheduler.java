package io.novate.server;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.replay.ProgressMonitor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends the commands that tell the engine what it cannot know itself: that a deadline has come, or that memory is
 * running out. They are journalled like any other command. Only the gateway thread may use it.
 */
final class SystemCommandScheduler {
    private final Sequencer sequencer;
    private final LongSupplier seeds;
    private final ProgressMonitor monitor;
    private @Nullable Slot pending;

    SystemCommandScheduler(Sequencer sequencer, LongSupplier seeds, ProgressMonitor monitor) {
        this.sequencer = sequencer;
        this.seeds = seeds;
        this.monitor = monitor;
    }

    /**
     * Sends a system command if one is due and the previous one has returned. Call this after polling and before
     * reading from clients, or busy clients could take every free slot.
     */
    void sendIfDue() {
        if (pending != null) {
            return;
        }
        String limits = sequencer.limitsDue();
        if (limits != null) {
            if (send("memory", limits)) {
                monitor.warn("MEMORY_SHORT: the market is held at its present size by \"" + limits
                        + "\"; restart with more memory, then raise those limits");
            }
        } else if (sequencer.nextDeadlineNs() <= TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis())) {
            send("clock", "clock");
        }
    }

    private boolean send(String session, String line) {
        pending = sequencer.freeSlot();
        if (pending == null) {
            return false;
        }
        TextLine command = requireNonNull(TextLine.parse(line));
        FrameBuffer frame = new FrameBuffer();
        Schema.command(command.verb()).encode(command.values(), frame);
        pending.record.begin(Door.LOCAL, Sender.LOCAL, session, 0).add(frame.buffer(), 0);
        sequencer.publishCommands(pending, Sequencer.NOW, seeds.getAsLong());
        return true;
    }

    void onReturned(Slot slot) {
        pending = slot == pending ? null : pending;
    }
}
