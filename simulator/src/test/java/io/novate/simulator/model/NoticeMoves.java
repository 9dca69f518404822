package io.novate.simulator.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a move does to exercise requests and denials, from rules version 2. They stay as far as the remaining contracts
 * support them. The rest follows the contracts if the owner is the same, and otherwise ends.
 */
final class NoticeMoves {
    private final Map<String, Long> requests;
    private final Map<String, Long> denials;

    /** Takes from a position the notices of the longs that it has just lost. */
    private NoticeMoves(Position from, long longsBefore) {
        long lost = longsBefore - from.longQty();
        requests = takeNewest(from.requests, Math.min(lost, Position.total(from.requests) - from.longQty()));
        long unsupported = Position.total(from.requests) + Position.total(from.denials) - from.longQty();
        denials = takeNewest(from.denials, Math.min(lost, unsupported));
    }

    /** Makes a move of contracts, and then moves or ends their notices. */
    static void around(Position from, Position to, boolean sameOwner, Runnable move) {
        long fromLongs = from.longQty();

        move.run();
        if (from == to && sameOwner) {
            return;
        }
        NoticeMoves taken = new NoticeMoves(from, fromLongs);
        if (sameOwner) {
            follow(taken.requests, to.requests);
            follow(taken.denials, to.denials);
        }
    }

    private static void follow(Map<String, Long> notices, Map<String, Long> target) {
        notices.forEach((id, qty) -> target.merge(id, qty, Long::sum));
    }

    /** Takes up to a number of contracts off the notices, newest first, and returns what was taken. */
    private static Map<String, Long> takeNewest(Map<String, Long> notices, long contracts) {
        Map<String, Long> taken = new LinkedHashMap<>();
        List<String> newestFirst = new ArrayList<>(notices.keySet());
        Collections.reverse(newestFirst);
        for (String id : newestFirst) {
            long cut = Math.min(notices.get(id), contracts - Position.total(taken));
            if (cut > 0) {
                taken.put(id, cut);
                notices.computeIfPresent(id, (any, qty) -> qty == cut ? null : qty - cut);
            }
        }
        return taken;
    }
}
