package io.novate.client;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.Protocol;
import io.novate.codecs.sbe.Termination;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Finds a server that takes the session: the one address, or whichever of several leads. */
final class Connector {
    private static final long FIRST_PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long ELECTION_PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(50);

    /** Where there are other nodes to turn to, a silent one is given up sooner. */
    private static final long NODE_SILENCE_NS = 2 * Protocol.HEARTBEAT_NS;

    private final ClientSettings settings;
    private final boolean cluster;
    private int current = -1;

    /** A node that has gone silent is passed over for a while, or each round would wait for it again. */
    private int silent = -1;

    private long silentSinceNs;

    Connector(ClientSettings settings) {
        this.settings = settings;
        cluster = settings.addresses().size() > 1;
    }

    /** Tries each address once, and goes on trying only while nodes answer that they do not lead. */
    Link first() throws IOException {
        try {
            return round(0);
        } catch (TerminatedException refused) {
            if (cluster && refused.termination() == Termination.NOT_LEADER) {
                return again(0, refused);
            }
            throw refused;
        }
    }

    /** Tries for as long as the settings' patience, to send commands from a number onward. */
    Link again(long firstNumber, IOException lost) throws IOException {
        IOException latest = lost;
        note(lost);
        long deadline = System.nanoTime() + settings.patience().toNanos();
        for (long pause = FIRST_PAUSE_NS; isPassing(latest) && deadline - System.nanoTime() > 0; ) {
            LockSupport.parkNanos(pause);
            pause = Math.min(2 * pause, cluster ? ELECTION_PAUSE_NS : Protocol.HEARTBEAT_NS);
            try {
                return round(firstNumber);
            } catch (IOException failure) {
                latest = failure;
            }
        }
        throw latest;
    }

    /** The address that was last in use comes last. What a server has said tells more than a refused connection. */
    private Link round(long firstNumber) throws IOException {
        IOException telling = null;
        for (int tried = 0; tried < settings.addresses().size(); tried++) {
            current = (current + 1) % settings.addresses().size();
            if (cluster && current == silent && System.nanoTime() - silentSinceNs < 2 * NODE_SILENCE_NS) {
                continue;
            }
            try {
                return Link.open(
                        settings.addresses().get(current),
                        settings,
                        firstNumber,
                        cluster ? NODE_SILENCE_NS : Protocol.TIMEOUT_NS);
            } catch (IOException failure) {
                if (!isPassing(failure)) {
                    throw failure;
                }
                note(failure);
                telling = telling instanceof TerminatedException ? telling : failure;
            }
        }
        throw requireNonNull(telling);
    }

    private void note(IOException failure) {
        if (failure instanceof SocketTimeoutException) {
            silent = current;
            silentSinceNs = System.nanoTime();
        }
    }

    static boolean isPassing(IOException failure) {
        return !Thread.currentThread().isInterrupted()
                && !(failure instanceof TerminatedException terminated && !terminated.isPassing());
    }
}
