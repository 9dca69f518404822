package io.novate.codecs;

import java.util.concurrent.TimeUnit;

/** The numbers that both ends of a connection rely on. */
public final class Protocol {
    public static final int DEFAULT_PORT = 7401;

    /** The most commands a client may leave unanswered. The server keeps this many answers for each session. */
    public static final int WINDOW = 32_768;

    /** Either side sends a heartbeat after this much silence of its own. */
    public static final long HEARTBEAT_NS = TimeUnit.SECONDS.toNanos(1);

    /** Either side gives up on a connection after this much silence from the other. */
    public static final long TIMEOUT_NS = TimeUnit.SECONDS.toNanos(10);

    private Protocol() {}
}
