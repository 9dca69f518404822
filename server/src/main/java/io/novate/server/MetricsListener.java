package io.novate.server;

import io.novate.codecs.FrameBuffer;

/**
 * Receives a server's measurements. It is called on the server's own threads, so it must be thread-safe and quick, and
 * must not block.
 */
public interface MetricsListener {
    MetricsListener NONE = new MetricsListener() {};

    /** Reports that every command up to this sequence number is on disk. Called after recovery and after each flush. */
    default void onDurable(long sequence) {}

    default void onFlush(long tookNs) {}

    /**
     * Reports that a record's answers are ready, {@code waitedNs} after the record was published. The buffer is reused,
     * so the listener must not keep it.
     */
    default void onAnswers(FrameBuffer answers, long waitedNs) {}

    /** Reports the current load. Called on each pass of the gateway's event loop. */
    default void onLoad(int recordsInRing, int connections) {}
}
