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

/** A thread that takes each slot after the stage before it. If it fails, no slot ever passes it again. */
abstract class Stage implements EventHandler<Slot> {
    private Sequence progress = new Sequence();
    private Runnable wakeNext = () -> {};
    private @Nullable BatchEventProcessor<Slot> processor;
    private @Nullable Thread thread;

    /** Returns the sequence that shows how far this stage has come. */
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

    /** Hands on every slot up to this one. */
    final void release(long sequence) {
        progress.set(sequence);
        wakeNext.run();
    }

    final void wake() {
        LockSupport.unpark(thread);
    }

    /** Returns once the thread has finished what it was doing, and ended. */
    final void stop() {
        Thread running = requireNonNull(thread);
        // A halt that comes before the thread has begun can be missed, so it is repeated.
        while (running.isAlive()) {
            requireNonNull(processor).halt();
            wake();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    /** A handler that returned would mark the slot as done, and a command that missed the disk would be answered. */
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
