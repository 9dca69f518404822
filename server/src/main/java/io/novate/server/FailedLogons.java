package io.novate.server;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Slows down the guessing of secrets. After a few failures for one user from one address, further logons are refused
 * until a minute has passed since the first failure. Thread-safe.
 */
public final class FailedLogons {
    static final int MAX_FAILURES = 5;

    private static final int MAX_REMEMBERED = 10_000;
    private static final long WINDOW_NS = TimeUnit.MINUTES.toNanos(1);

    /** The failures for each address and user, oldest first. */
    private final Map<String, Failures> failures = new LinkedHashMap<>();

    private record Failures(int count, long firstNs) {}

    public synchronized boolean areTooMany(String address, String user, long nowNs) {
        failures.values().removeIf(earlier -> nowNs - earlier.firstNs > WINDOW_NS);
        Failures earlier = failures.get(address + " " + user);
        return earlier != null && earlier.count >= MAX_FAILURES;
    }

    public synchronized void add(String address, String user, long nowNs) {
        failures.merge(
                address + " " + user,
                new Failures(1, nowNs),
                (earlier, one) -> new Failures(earlier.count + 1, earlier.firstNs));
        if (failures.size() > MAX_REMEMBERED) {
            failures.remove(failures.keySet().iterator().next());
        }
    }
}
