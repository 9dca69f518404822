package io.novate.bench;

import io.novate.journal.DataDirectory;
import io.novate.journal.Snapshots;
import io.novate.replay.Observer;
import io.novate.replay.Replay;
import io.novate.replay.StateMachine;
import java.nio.file.Path;

/** Measures the two costs of recovery: replaying a journal, and writing a snapshot. */
final class RecoveryBenchmark {
    private static final int REPLAYS = 3;

    private RecoveryBenchmark() {}

    /**
     * Returns the median commands per second of several replays from the first record. The time includes reading,
     * checksums, sessions and closes.
     */
    static double replayRate(DataDirectory directory) {
        double[] rates = new double[REPLAYS];
        for (int i = 0; i < rates.length; i++) {
            long startNs = System.nanoTime();
            StateMachine state = new StateMachine();
            state.confirmTradesTo(member -> false);
            new Replay(directory, System.err::println).run(state, new Observer() {});
            rates[i] = state.sequence() * 1e9 / (System.nanoTime() - startNs);
        }
        return BenchPlan.median(rates);
    }

    /** Returns how long clearing would pause to write a snapshot of the directory's final state. */
    static double snapshotSeconds(DataDirectory directory, Path scratch) {
        StateMachine state = new Replay(directory, System.err::println).restore(Long.MAX_VALUE);
        long startNs = System.nanoTime();
        new Snapshots(scratch.resolve("timed")).write(state.sequence(), state.rulesVersion(), state::write);
        return (System.nanoTime() - startNs) / 1e9;
    }
}
