package io.novate.server;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Slows the guessing of secrets: a few failures for a user from an address, and the rest of that minute is refused. */
public final class FailedLogons {
    static final int MAX_FAILURES = 5;

    private static final int MAX_REMEMBERED = 10_000;
    private static final long MEMORY_NS = TimeUnit.MINUTES.toNanos(1);

    /** By address and user, oldest first. */
    private final Map<String, Failures> failures = new LinkedHashMap<>();

    private record Failures(int count, long firstNs) {}

    public synchronized boolean areTooMany(String address, String user, long nowNs) {
        failures.values().removeIf(earlier -> nowNs - earlier.firstNs > MEMORY_NS);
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
