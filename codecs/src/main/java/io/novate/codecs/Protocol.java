package io.novate.codecs;

import java.util.concurrent.TimeUnit;

/** Constants of the TCP protocol that both the client and the server rely on. */
public final class Protocol {
    public static final int DEFAULT_PORT = 7401;

    /** The most commands a client may leave unanswered. The server keeps this many answers for each session. */
    public static final int WINDOW = 32_768;

    /** Each side sends a heartbeat when it has sent nothing for this long. */
    public static final long HEARTBEAT_NS = TimeUnit.SECONDS.toNanos(1);

    /** Each side closes the connection when it has received nothing for this long. */
    public static final long TIMEOUT_NS = TimeUnit.SECONDS.toNanos(10);

    private Protocol() {}
}
