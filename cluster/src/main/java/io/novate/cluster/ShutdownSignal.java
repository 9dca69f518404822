package io.novate.cluster;

import io.novate.journal.DataException;
import java.util.concurrent.atomic.AtomicReference;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;

/** Whether a node is to go on. Any of its threads can stop it, and the door's thread then throws the first cause. */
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

    /** For a thread that waits. */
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
