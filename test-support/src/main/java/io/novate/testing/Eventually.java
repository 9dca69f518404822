package io.novate.testing;

import java.util.NoSuchElementException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Waits for what another thread or process will bring about. The limit only keeps a failure from hanging. */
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
