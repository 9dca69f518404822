package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Data directories from before the first release still open. Each is zipped with the reports that it gave then. */
@Timeout(240)
class EarlyMarketsTest {
    static List<Path> zips() throws IOException {
        return Release.list(Release.FIXTURES, ".zip");
    }

    @ParameterizedTest
    @MethodSource("zips")
    void verifiesGivesTheSameReportsAndContinues(Path zip, @TempDir Path folder) throws IOException {
        SparseZip.extract(zip, folder, entry -> true);
        Path data = folder.resolve("data");

        assertThat(Today.run("replay", "verify", "--data", data)).doesNotContain(" 0 snapshots");
        for (Path kept : Release.list(folder.resolve("reports"), ".csv")) {
            String report = kept.getFileName().toString().replace(".csv", "");
            assertThat(Today.run("report", report, "--data", data, "--date=all")
                            .lines()
                            .toList())
                    .as(report)
                    .zipSatisfy(
                            Files.readAllLines(kept),
                            (now, then) -> assertThat(now + ",").startsWith(then + ","));
        }
        Path more = Files.writeString(folder.resolve("more.txt"), "member id=NEWCOMER");
        assertThat(Today.run("run", "--data", data, more)).contains("1 accepted");
        Today.run("replay", "verify", "--data", data);
    }
}
