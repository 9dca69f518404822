package io.novate.simulator.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What one close assigned to one position, and how many shorts the position had then. */
record Assignment(long assigned, long shorts) {
    static final Assignment NONE = new Assignment(0, 0);

    /**
     * Repeats one series' assignments in a run without a cancelled trade. They stand, except that they follow a change
     * in the writer's own shorts.
     *
     * @param drawn the assignments of the run with the trade, by {@link Position#key}
     */
    static Map<List<String>, Long> repeat(
            List<Position> positions, long exercised, Map<List<String>, Assignment> drawn, ModelState rerun) {
        Map<List<String>, Long> least = new HashMap<>();
        Map<List<String>, Long> most = new HashMap<>();
        Map<List<String>, Long> standing = new HashMap<>();
        for (Position position : positions) {
            Assignment before = drawn.getOrDefault(position.key(), NONE);
            long change = position.shortQty() - before.shorts;
            least.put(position.key(), Math.max(0, before.assigned + Math.min(0, change)));
            most.put(position.key(), Math.min(position.shortQty(), before.assigned + Math.max(0, change)));
            standing.put(position.key(), Math.min(position.shortQty(), before.assigned));
        }
        // If that is not enough, the accounts that had a part in the trade bear the rest.
        boolean enough = Position.total(least) <= exercised && exercised <= Position.total(most);
        rerun.mayBeRefused |= !enough;
        for (Position position : positions) {
            if (!enough && rerun.parties.contains(position.account)) {
                least.put(position.key(), 0L);
                most.put(position.key(), position.shortQty());
            }
        }
        long missing = exercised - Position.total(standing);
        Map<List<String>, Long> limit = missing > 0 ? most : least;
        List<List<String>> canChange = standing.keySet().stream()
                .filter(key -> !limit.get(key).equals(standing.get(key)))
                .toList();
        VerdictException.notModelledIf(
                !enough && rerun.followsCancellation, "two cancellations share the changes to one assignment");
        VerdictException.require(
                Position.total(least) <= exercised && exercised <= Position.total(most),
                "a third party's assignment would change");
        if (exercised == Position.total(limit)) {
            return limit;
        } else if (missing != 0) {
            VerdictException.notModelledIf(canChange.size() > 1, "a choice between writers whose shorts have changed");
            standing.merge(canChange.get(0), missing, Long::sum);
        }
        return standing;
    }
}
