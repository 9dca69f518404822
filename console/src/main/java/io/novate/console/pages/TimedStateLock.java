package io.novate.console.pages;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Lets pages take turns at a state, and gives up on one that has waited too long, so that they cannot pile up. */
public final class TimedStateLock {
    private static final int PATIENCE_SECONDS = 30;

    private final Lock lock = new ReentrantLock(true);

    public <T> T take(Supplier<T> work) {
        try {
            if (!lock.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw busy();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw busy();
        }
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    /** Waits for as long as it takes. */
    public void await(Runnable work) {
        lock.lock();
        try {
            work.run();
        } finally {
            lock.unlock();
        }
    }

    private static Problem busy() {
        return new Problem(503, "Busy", "The console is working on other pages. Try again in a moment.");
    }
}
