package io.novate.cluster;

import java.util.concurrent.atomic.AtomicBoolean;
import org.agrona.concurrent.ShutdownSignalBarrier;

/**
 * Makes SIGTERM and SIGINT end the process normally, which runs the shutdown hooks. This is needed because each Aeron
 * component creates a barrier that takes over those signals for the whole process, and then ignores them.
 */
final class ExitOnSignal {
    private static final int SIGTERM_EXIT_STATUS = 143;
    private static final AtomicBoolean INSTALLED = new AtomicBoolean();

    private ExitOnSignal() {}

    @SuppressWarnings("SystemExitOutsideMain") // Exiting is what the signal would have done.
    static void install() {
        if (INSTALLED.compareAndSet(false, true)) {
            ShutdownSignalBarrier signalled = new ShutdownSignalBarrier();
            Thread waiter = new Thread(
                    () -> {
                        signalled.await();
                        System.exit(SIGTERM_EXIT_STATUS);
                    },
                    "novate-signals");
            waiter.setDaemon(true);
            waiter.start();
        }
    }
}
