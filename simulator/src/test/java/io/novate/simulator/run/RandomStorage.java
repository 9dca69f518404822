package io.novate.simulator.run;

import io.novate.journal.DataDirectory;
import io.novate.journal.JournalWriter;
import io.novate.server.PipelineSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Random storage settings and faults, for runs that use a real data directory. */
public final class RandomStorage {
    private RandomStorage() {}

    /** Picks how often snapshots are taken and how large the journal's files are. */
    public static PipelineSettings pipelineSettings(SeededRandom random) {
        return new PipelineSettings(
                random.pick(List.of(0, 40, 150)),
                false,
                random.pick(List.of(64L << 10, JournalWriter.DEFAULT_SEGMENT_BYTES)));
    }

    /** Deletes at least the newest snapshot, so that the next start must replay the journal, as after a crash. */
    public static void deleteNewestSnapshots(DataDirectory directory, SeededRandom random) throws IOException {
        for (long sequence : directory.snapshots().sequences().descendingSet()) {
            Files.delete(directory.snapshots().file(sequence));
            if (random.chance(0.7)) {
                return;
            }
        }
    }
}
