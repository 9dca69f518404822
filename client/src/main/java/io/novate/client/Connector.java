package io.novate.client;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.Protocol;
import io.novate.codecs.sbe.Termination;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Opens a connection to a single server, or to whichever node of a cluster is the leader. */
final class Connector {
    private static final long FIRST_PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long ELECTION_PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(50);

    /** The read timeout for a cluster's node. It is shorter than a single server's, as another node may take over. */
    private static final long NODE_TIMEOUT_NS = 2 * Protocol.HEARTBEAT_NS;

    private final ClientSettings settings;
    private final boolean cluster;
    private int current = -1;

    /**
     * The index of the node that last timed out, or -1. It is skipped for a while, so that retries do not wait for it.
     */
    private int silentNode = -1;

    private long silentSinceNs;

    Connector(ClientSettings settings) {
        this.settings = settings;
        cluster = settings.addresses().size() > 1;
    }

    /** Makes the first connection. It tries each address once, and retries only if a node says it is not the leader. */
    Connection connect() throws IOException {
        try {
            return tryEachAddress(0);
        } catch (TerminatedException refused) {
            if (cluster && refused.termination() == Termination.NOT_LEADER) {
                return reconnect(0, refused);
            }
            throw refused;
        }
    }

    /** Retries until the reconnect timeout ends. The new connection will send commands from {@code firstNumber}. */
    Connection reconnect(long firstNumber, IOException lost) throws IOException {
        IOException latest = lost;
        recordTimeout(lost);
        long deadline = System.nanoTime() + settings.patience().toNanos();
        for (long pause = FIRST_PAUSE_NS; isRetryable(latest) && deadline - System.nanoTime() > 0; ) {
            LockSupport.parkNanos(pause);
            pause = Math.min(2 * pause, cluster ? ELECTION_PAUSE_NS : Protocol.HEARTBEAT_NS);
            try {
                return tryEachAddress(firstNumber);
            } catch (IOException failure) {
                latest = failure;
            }
        }
        throw latest;
    }

    /**
     * Tries each address once, ending with the one that was used last. If all fail, it throws a server's own
     * termination message if there was one, because that explains more than a refused connection.
     */
    private Connection tryEachAddress(long firstNumber) throws IOException {
        IOException mostInformative = null;
        for (int tried = 0; tried < settings.addresses().size(); tried++) {
            current = (current + 1) % settings.addresses().size();
            if (cluster && current == silentNode && System.nanoTime() - silentSinceNs < 2 * NODE_TIMEOUT_NS) {
                continue;
            }
            try {
                return Connection.open(
                        settings.addresses().get(current),
                        settings,
                        firstNumber,
                        cluster ? NODE_TIMEOUT_NS : Protocol.TIMEOUT_NS);
            } catch (IOException failure) {
                if (!isRetryable(failure)) {
                    throw failure;
                }
                recordTimeout(failure);
                mostInformative = mostInformative instanceof TerminatedException ? mostInformative : failure;
            }
        }
        throw requireNonNull(mostInformative);
    }

    private void recordTimeout(IOException failure) {
        if (failure instanceof SocketTimeoutException) {
            silentNode = current;
            silentSinceNs = System.nanoTime();
        }
    }

    static boolean isRetryable(IOException failure) {
        return !Thread.currentThread().isInterrupted()
                && !(failure instanceof TerminatedException terminated && !terminated.isRetryable());
    }
}
