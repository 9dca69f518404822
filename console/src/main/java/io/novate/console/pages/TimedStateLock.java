package io.novate.console.pages;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** A fair lock on a state that pages read. A page that waits too long fails with a 503, so requests cannot pile up. */
public final class TimedStateLock {
    private static final int TIMEOUT_SECONDS = 30;

    private final Lock lock = new ReentrantLock(true);

    public <T> T callWithTimeout(Supplier<T> work) {
        try {
            if (!lock.tryLock(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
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

    /** Runs the work under the lock, and waits for the lock without a timeout. */
    public void runLocked(Runnable work) {
        lock.lock();
        try {
            work.run();
        } finally {
            lock.unlock();
        }
    }

    private static PageException busy() {
        return new PageException(503, "Busy", "The console is working on other pages. Try again in a moment.");
    }
}
