package io.novate.server;

import io.novate.codecs.FrameBuffer;

/** Hears how a server is doing. It is called on the server's own threads, so it must be quick and must not wait. */
public interface Meter {
    Meter NONE = new Meter() {};

    /** Every command up to this one is on disk: once after recovery, and after each flush. */
    default void onDurable(long sequence) {}

    default void onFlush(long tookNs) {}

    /** A record's answers are ready to go, so long after it entered the ring. They are soon overwritten. */
    default void onAnswers(FrameBuffer answers, long waitedNs) {}

    /** At each turn of the gateway. */
    default void onLoad(int recordsInRing, int connections) {}
}
