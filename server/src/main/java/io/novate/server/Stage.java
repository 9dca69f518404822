package io.novate.server;

import static java.util.Objects.requireNonNull;

import com.lmax.disruptor.BatchEventProcessor;
import com.lmax.disruptor.BatchEventProcessorBuilder;
import com.lmax.disruptor.EventHandler;
import com.lmax.disruptor.ExceptionHandler;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline stage: a thread that handles each slot after the previous stage has released it. If the stage fails, no
 * later slot passes it.
 */
abstract class Stage implements EventHandler<Slot> {
    private Sequence progress = new Sequence();
    private Runnable wakeNext = () -> {};
    private @Nullable BatchEventProcessor<Slot> processor;
    private @Nullable Thread thread;

    /** Attaches the stage to the ring, after the given stages. Returns the sequence that shows its progress. */
    final Sequence attach(RingBuffer<Slot> ring, int maxBatch, Sequence... after) {
        processor =
                new BatchEventProcessorBuilder().setMaxBatchSize(maxBatch).build(ring, ring.newBarrier(after), this);
        processor.setExceptionHandler(new Rethrow());
        return progress;
    }

    final void start(String name, Runnable wakeNextStage, Consumer<Throwable> onFailure) {
        wakeNext = wakeNextStage;
        thread = new Thread(requireNonNull(processor), name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, cause) -> onFailure.accept(cause));
        thread.start();
    }

    @Override
    public final void setSequenceCallback(Sequence sequence) {
        progress = sequence;
    }

    /** Releases every slot up to this sequence to the next stage. */
    final void release(long sequence) {
        progress.set(sequence);
        wakeNext.run();
    }

    final void wake() {
        LockSupport.unpark(thread);
    }

    /** Stops the thread, and returns when it has finished its current work and ended. */
    final void stop() {
        Thread running = requireNonNull(thread);
        // A halt can be missed if the thread has not started running yet, so repeat it.
        while (running.isAlive()) {
            requireNonNull(processor).halt();
            wake();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    /**
     * Rethrows every failure, which ends the stage's thread. If the handler returned, the Disruptor would mark the slot
     * as done, and a command that never reached the disk would be answered.
     */
    private static final class Rethrow implements ExceptionHandler<Slot> {
        @Override
        public void handleEventException(Throwable cause, long sequence, Slot slot) {
            throw cause instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(cause);
        }

        @Override
        public void handleOnStartException(Throwable cause) {
            throw new IllegalStateException(cause);
        }

        @Override
        public void handleOnShutdownException(Throwable cause) {
            throw new IllegalStateException(cause);
        }
    }
}
