package io.novate.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder, and a data directory inside it. */
@Timeout(240)
abstract class WithMarket {
    Path folder;
    Path data;

    @BeforeEach
    void makeFolder(@TempDir Path root) {
        folder = root;
        data = root.resolve("my data");
    }

    Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    /** Clears the example's two days, and opens a third. */
    void openThirdDay() throws IOException {
        Run.ok("run", "--data", data, Run.EXAMPLE, file("open.txt", "open-day date=2026-06-30"));
    }

    String positionsNow() {
        return Run.ok("report", "positions", "--data", data, "--as-of", "now");
    }
}
