package io.novate.cluster;

import io.novate.journal.DataException;
import java.util.concurrent.atomic.AtomicReference;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;

/**
 * Records that a node has failed or is closing. Any thread may report a failure, and the gateway thread then throws the
 * first one. Thread-safe.
 */
final class ShutdownSignal {
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final Runnable wakeGateway;
    private volatile boolean closing;

    ShutdownSignal(Runnable wakeGateway) {
        this.wakeGateway = wakeGateway;
    }

    void fail(Throwable cause) {
        if (!closing && failure.compareAndSet(null, cause)) {
            wakeGateway.run();
        }
    }

    void beginClosing() {
        closing = true;
    }

    boolean isRunning() {
        return !closing && failure.get() == null;
    }

    /**
     * Throws if the node has failed or is closing. A thread calls this while it waits, so that it never waits for ever.
     */
    void checkRunning() {
        if (!isRunning()) {
            throw new AgentTerminationException("the node is stopping");
        }
    }

    void throwFailure() {
        Throwable cause = failure.get();
        if (cause != null) {
            throw cause instanceof DataException data ? data : new IllegalStateException(cause.getMessage(), cause);
        }
    }
}
