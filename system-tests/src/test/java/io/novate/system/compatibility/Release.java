package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.system.compatibility.recording.MessageKeys;
import io.novate.testing.Checkout;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The folder of fixtures that one release made. The README beside those folders lists what each holds. */
record Release(Path folder) {
    static final Path FIXTURES = Checkout.ROOT.resolve("system-tests/src/test/resources/compatibility");

    /** The name of {@link #all}, for a parameterized test. */
    static final String ALL = "io.novate.system.compatibility.Release#all";

    static List<Release> all() throws IOException {
        return list(FIXTURES.resolve("releases"), "").stream().map(Release::new).toList();
    }

    /** The files in a folder whose names have an ending. It fails if there are none, since no check would run. */
    static List<Path> list(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> found = files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
            assertThat(found).as("files in %s", folder).isNotEmpty();
            return found;
        }
    }

    List<String> lines(String name) throws IOException {
        try (InputStream file = Files.newInputStream(folder.resolve(name));
                InputStream text = name.endsWith(".gz") ? new GZIPInputStream(file) : file) {
            List<String> lines = new String(text.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            assertThat(lines).as(name).isNotEmpty();
            return lines;
        }
    }

    MessageKeys keys() throws IOException {
        return new MessageKeys(lines("message-keys.txt"));
    }

    List<String> markets() throws IOException {
        return list(folder, ".zip").stream()
                .map(zip -> zip.getFileName().toString().replace(".zip", ""))
                .toList();
    }

    Path zip(String market) {
        return folder.resolve(market + ".zip");
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
