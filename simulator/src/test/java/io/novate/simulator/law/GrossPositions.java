package io.novate.simulator.law;

import java.util.List;

/** The part of law 2 that keeps one client's longs from being set off against another client's shorts. */
final class GrossPositions {
    private GrossPositions() {}

    static void checkNotSetOff(Applied command, Run run, Trials trials) {
        if (!command.is("transfer", "take-up", "port")) {
            return;
        }
        for (Move move : Move.of(command, run)) {
            List<Long> sent = List.of("long", "short").stream()
                    .map(side -> move.held(run.before(), move.sources(), side)
                            - move.held(run.after(), move.sources(), side))
                    .toList();
            long longsReceived =
                    move.held(run.after(), move.targets(), "long") - move.held(run.before(), move.targets(), "long");
            boolean intoGross = move.targets().stream()
                    .allMatch(account -> run.after().account(account).is("keeping", "gross"));
            // A net account may set off what it receives against its own position, but not against itself.
            trials.run(() -> trials.require(
                    intoGross ? longsReceived == sent.get(0) : sent.contains(0L),
                    command.verb() + " sets off positions that were kept gross",
                    command.step(),
                    move));
        }
    }
}
