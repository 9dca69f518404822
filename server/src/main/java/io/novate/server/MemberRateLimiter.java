package io.novate.server;

import java.util.concurrent.TimeUnit;

/** One member's share of the server, over all its connections. Beyond it the member's messages wait in its sockets. */
final class MemberRateLimiter {
    /** Few enough that a trade never queues behind much of one member's work. */
    private static final int MAX_SLOTS = 2;

    private static final long SECOND_NS = TimeUnit.SECONDS.toNanos(1);

    int slotsInRing;

    private final long costNs;
    /** Each message moves this on by its cost. It lags by at most a second, which is the burst that is allowed. */
    private long spentUntilNs;

    MemberRateLimiter(int messagesASecond, long nowNs) {
        costNs = SECOND_NS / messagesASecond;
        spentUntilNs = nowNs - SECOND_NS;
    }

    boolean hasSlot() {
        return slotsInRing < MAX_SLOTS;
    }

    boolean hasMessage(long nowNs) {
        return nowNs - spentUntilNs >= costNs;
    }

    void spend(long nowNs) {
        spentUntilNs = nowNs - Math.min(SECOND_NS, nowNs - spentUntilNs) + costNs;
    }
}
