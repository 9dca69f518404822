package io.novate.simulator.law;

import io.novate.codecs.RulesVersion;
import io.novate.simulator.run.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A run as the laws see it: the market before and after the current command, and the commands that led there. */
final class Run {
    private final List<Applied> history = new ArrayList<>();
    private final NavigableMap<Integer, Replica> checkpoints = new TreeMap<>();
    private final Replica before;
    private final Replica after;
    private int firstUnderLaws = -1;

    Run(RulesVersion startingRules) {
        before = new Replica(startingRules);
        after = new Replica(startingRules);
        checkpoints.put(0, new Replica(startingRules));
    }

    /** Returns the market before the current command. A law must change only a copy of it. */
    Replica before() {
        return before;
    }

    /** Returns the market after the current command. A law must change only a copy of it. */
    Replica after() {
        return after;
    }

    /** Returns the commands that took effect before the current one. */
    List<Applied> history() {
        return history;
    }

    /** Returns the index in the history of the first command that matches, or the history's size if none does. */
    int indexOf(Predicate<Applied> wanted) {
        int index = 0;
        while (index < history.size() && !wanted.test(history.get(index))) {
            index++;
        }
        return index;
    }

    /** Whether a command of the history was applied before the upgrade that brought the laws into force. */
    boolean isBeforeLaws(int index) {
        return index < firstUnderLaws;
    }

    /** Returns a new copy of the market as it was before a command of the history. */
    Replica rewoundTo(int index) {
        Map.Entry<Integer, Replica> nearest = checkpoints.floorEntry(index);
        Replica market = nearest.getValue().copy();
        history.subList(nearest.getKey(), index).forEach(command -> market.apply(command.step()));
        checkpoints.putIfAbsent(index, market.copy());
        return market;
    }

    Applied begin(Step step, boolean underLaws) {
        if (underLaws && firstUnderLaws < 0) {
            firstUnderLaws = history.size();
        }
        return after.apply(step);
    }

    void end(Applied command) {
        if (command.tookEffect()) {
            before.catchUpWith(after, command.step());
            history.add(command);
        }
    }
}
