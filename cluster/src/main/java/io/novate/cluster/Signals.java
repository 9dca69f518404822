package io.novate.cluster;

import java.util.concurrent.atomic.AtomicBoolean;
import org.agrona.concurrent.ShutdownSignalBarrier;

/**
 * Aeron's parts each make a barrier that takes over SIGTERM and SIGINT for the whole process, and does nothing with
 * them. This turns them back into an ordinary exit, which runs the shutdown hooks.
 */
final class Signals {
    private static final int TERMINATED = 143;
    private static final AtomicBoolean RESTORED = new AtomicBoolean();

    private Signals() {}

    @SuppressWarnings("SystemExitOutsideMain") // It is what the signal would have done.
    static void restore() {
        if (RESTORED.compareAndSet(false, true)) {
            ShutdownSignalBarrier signalled = new ShutdownSignalBarrier();
            Thread waiter = new Thread(
                    () -> {
                        signalled.await();
                        System.exit(TERMINATED);
                    },
                    "novate-signals");
            waiter.setDaemon(true);
            waiter.start();
        }
    }
}
