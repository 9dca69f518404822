package io.novate.server;

import java.util.concurrent.TimeUnit;

/**
 * Limits one member's message rate and its slots in the ring, over all its connections. Messages over the limit wait in
 * the member's sockets. Only the gateway thread may use it.
 */
final class MemberRateLimiter {
    /**
     * The most slots that a member may have in the ring. It is small, so that trades never wait long behind one member.
     */
    private static final int MAX_SLOTS = 2;

    private static final long SECOND_NS = TimeUnit.SECONDS.toNanos(1);

    int slotsInRing;

    private final long costNs;
    /**
     * The time up to which the member has used its rate. Each message advances it by {@link #costNs}. It counts as at
     * most one second behind the present, so a burst of one second's messages is allowed.
     */
    private long spentUntilNs;

    MemberRateLimiter(int messagesPerSecond, long nowNs) {
        costNs = SECOND_NS / messagesPerSecond;
        spentUntilNs = nowNs - SECOND_NS;
    }

    boolean hasSlot() {
        return slotsInRing < MAX_SLOTS;
    }

    boolean allowsMessage(long nowNs) {
        return nowNs - spentUntilNs >= costNs;
    }

    void spend(long nowNs) {
        spentUntilNs = nowNs - Math.min(SECOND_NS, nowNs - spentUntilNs) + costNs;
    }
}
