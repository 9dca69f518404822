package io.novate.system.compatibility;

import io.novate.journal.DataDirectory;
import io.novate.system.compatibility.recording.MessageKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongPredicate;

/** A working copy of a market that a release wrote, with the results that the release gave for it. */
record KeptMarket(Path folder, MessageKeys keys) {
    /** Of a cluster, this unpacks one node without its replicated log, which is how a node is run alone. */
    static KeptMarket unpack(Release release, String name, Path folder) throws IOException {
        SparseZip.extract(release.zip(name), folder, entry -> !entry.matches("(data/cluster|node\\d)/.*"));
        KeptMarket market = new KeptMarket(folder, release.keys());
        Path archive = folder.resolve("archive");
        if (Files.exists(archive)) {
            // The data directory stores the archive's absolute path, and this tells it the new one.
            Today.run("archive", "--data", market.data(), "--to", archive);
        }
        return market;
    }

    Path data() {
        return folder.resolve("data");
    }

    /** What the release gave for the directory as it is kept. */
    ReleasedResults kept() {
        return new ReleasedResults(folder.resolve("kept"), keys);
    }

    /** What the release gave after it had applied {@link #continuation} to the kept directory. */
    ReleasedResults continued() {
        return new ReleasedResults(folder.resolve("continued"), keys);
    }

    /** Further commands, which include a trade and a close. */
    Path continuation() {
        return folder.resolve("continuation.txt");
    }

    /** The last command in each snapshot. */
    List<Long> snapshots() {
        return List.copyOf(new DataDirectory(data()).snapshots().sequences());
    }

    void deleteSnapshots(LongPredicate which) throws IOException {
        for (long sequence : snapshots()) {
            if (which.test(sequence)) {
                Files.delete(new DataDirectory(data()).snapshots().file(sequence));
            }
        }
    }
}
