package io.novate.bench;

import io.novate.journal.DataDirectory;
import io.novate.journal.Snapshots;
import io.novate.replay.Observer;
import io.novate.replay.Replay;
import io.novate.replay.StateMachine;
import java.nio.file.Path;

/** How long it takes to come back from a data directory. */
final class Restarts {
    private static final int REPLAYS = 3;

    private Restarts() {}

    /** Commands a second, from the first record: reading, checksums, sessions and closes included. The median of a few. */
    static double replayRate(DataDirectory directory) {
        double[] rates = new double[REPLAYS];
        for (int i = 0; i < rates.length; i++) {
            long startNs = System.nanoTime();
            StateMachine state = new StateMachine();
            state.confirmTradesTo(member -> false);
            new Replay(directory, System.err::println).run(state, new Observer() {});
            rates[i] = state.sequence() * 1e9 / (System.nanoTime() - startNs);
        }
        return Plan.median(rates);
    }

    /** How long clearing would pause to save the state that a directory ends in. */
    static double snapshotSeconds(DataDirectory directory, Path scratch) {
        StateMachine state = new Replay(directory, System.err::println).restore(Long.MAX_VALUE);
        long startNs = System.nanoTime();
        new Snapshots(scratch.resolve("timed")).write(state.sequence(), state::write);
        return (System.nanoTime() - startNs) / 1e9;
    }
}
