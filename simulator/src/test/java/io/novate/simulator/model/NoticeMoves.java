package io.novate.simulator.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a move does to exercise requests, denials and tenders, from rules version 2. They stay as far as the remaining
 * contracts support them. The rest follows the contracts if the owner is the same, and otherwise ends.
 */
final class NoticeMoves {
    private NoticeMoves() {}

    /** Call it once the contracts have moved. {@code longs} is how many longs did. */
    static void afterMove(Position from, Position to, long longs, boolean sameOwner) {
        Map<String, Long> requests = takeExcess(from.requests, from.longQty());
        Map<String, Long> denials = takeExcess(from.denials, from.longQty() - Position.total(from.requests));
        if (sameOwner) {
            takeExcess(requests, Math.min(longs, to.longQty() - Position.total(to.requests)));
            requests.forEach((id, qty) -> to.requests.merge(id, qty, Long::sum));
            long free = to.longQty() - Position.total(to.requests) - Position.total(to.denials);
            takeExcess(denials, Math.min(longs - Position.total(requests), free));
            denials.forEach((id, qty) -> to.denials.merge(id, qty, Long::sum));
        }
    }

    /** Cuts notices down to a number of contracts, newest first, and returns what was cut. */
    private static Map<String, Long> takeExcess(Map<String, Long> notices, long supported) {
        Map<String, Long> excess = new LinkedHashMap<>();
        List<String> newestFirst = new ArrayList<>(notices.keySet());
        Collections.reverse(newestFirst);
        for (String id : newestFirst) {
            long cut = Math.min(notices.get(id), Position.total(notices) - Math.max(0, supported));
            if (cut > 0) {
                excess.put(id, cut);
                notices.computeIfPresent(id, (any, qty) -> qty == cut ? null : qty - cut);
            }
        }
        return excess;
    }
}
