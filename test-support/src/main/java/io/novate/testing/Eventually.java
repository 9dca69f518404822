package io.novate.testing;

import java.util.NoSuchElementException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Retries an assertion until another thread or process makes it true. The time limit only stops a failing test from
 * hanging.
 */
public final class Eventually {
    private Eventually() {}

    public static void holds(Runnable assertion) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
        while (true) {
            try {
                assertion.run();
                return;
            } catch (AssertionError | NoSuchElementException notYet) {
                if (deadline - System.nanoTime() < 0) {
                    throw notYet;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
        }
    }
}
