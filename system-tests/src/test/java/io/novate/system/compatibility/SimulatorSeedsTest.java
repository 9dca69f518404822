package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.system.compatibility.recording.MessageKeys;
import io.novate.system.compatibility.recording.SeedRecorder;
import io.novate.system.compatibility.recording.SeedReplay;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands of a release's simulator seeds give today's engine the same states, answers and events. */
@Timeout(240)
class SimulatorSeedsTest {
    @ParameterizedTest
    @MethodSource(Release.ALL)
    void everySeedGivesWhatItGaveTheRelease(Release release) throws IOException {
        MessageKeys keys = release.keys();
        List<List<String>> seeds = seeds(release);

        assertThat(seeds).hasSize(SeedRecorder.SEEDS);
        assertThat(seeds.stream()
                        .flatMap(seed -> firstDifference(seed, keys).stream())
                        .toList())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void aChangedCommandIsNoticed(Release release) throws IOException {
        List<String> changed = seeds(release).get(1).stream()
                .map(line -> line.startsWith("trade ") ? line.replaceFirst(" qty=\\S+", " qty=7") : line)
                .toList();

        assertThat(firstDifference(changed, release.keys())).get().asString().startsWith("# seed 1, line ");
    }

    /** The lines of each seed, beginning with its heading. */
    private static List<List<String>> seeds(Release release) throws IOException {
        List<List<String>> seeds = new ArrayList<>();
        for (String line : release.lines("seeds.txt.gz")) {
            if (line.startsWith(SeedRecorder.HEADING)) {
                seeds.add(new ArrayList<>());
            }
            seeds.get(seeds.size() - 1).add(line);
        }
        return seeds;
    }

    /** Only a transcript's last line is the checkpoint of the end, so two of unequal length differ in some line. */
    private static Optional<String> firstDifference(List<String> seed, MessageKeys keys) {
        List<String> released = seed.subList(1, seed.size());
        List<String> today = SeedReplay.transcript(released, keys);
        assertThat(released).last().asString().startsWith(SeedReplay.CHECKPOINT + "end ");
        return IntStream.range(0, released.size())
                .filter(i -> !released.get(i).equals(today.get(i)))
                .mapToObj(i -> "%s, line %d after the heading%n  release: %s%n  today:   %s%n"
                        .formatted(seed.get(0), i + 1, released.get(i), today.get(i)))
                .findFirst();
    }
}
