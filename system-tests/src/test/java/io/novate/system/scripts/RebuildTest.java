package io.novate.system.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.testing.Checkout;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** When scripts/novate builds. The real scripts run in a checkout of two modules, with a shell script for Maven. */
@Timeout(60)
class RebuildTest {
    /** A jar is the text of all that was ever copied to the classes folder, so stale output shows in it. */
    private static final String MAVEN = """
            #!/usr/bin/env bash
            set -e
            echo >>builds
            for module in engine cli; do
                scripts/record-build start $module
                if grep -rq broken $module/src/main; then exit 1; fi
                mkdir -p $module/target/classes cli/target/lib
                cp $module/src/main/* $module/target/classes
                cat $module/target/classes/* >$module/target/novate-$module-1.jar
            done
            if [ -f late-edit ]; then mv late-edit engine/src/main/a; fi
            mv cli/target/novate-cli-1.jar cli/target/novate.jar
            cp engine/target/novate-engine-1.jar cli/target/lib
            scripts/record-build finish cli
            """;

    private static final String LAUNCHER = """
            #!/usr/bin/env bash
            cat "${NOVATE_JAR%/*}"/lib/* "$NOVATE_JAR"
            """;

    @TempDir
    private Path folder;

    private Path root;

    @BeforeEach
    void setUp() throws IOException {
        root = folder.resolve("a checkout");
        Files.createDirectories(root.resolve("scripts"));
        for (String script : List.of("novate", "common.sh", "sources.sh", "record-build")) {
            Path name = Path.of("scripts", script);
            Files.copy(Checkout.ROOT.resolve(name), root.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
        }
        assertThat(write("bin/mvn", MAVEN).toFile().setExecutable(true)).isTrue();
        assertThat(write("dist/bin/novate", LAUNCHER).toFile().setExecutable(true))
                .isTrue();
        write("pom.xml", "");
        write(".mvn/jvm.config", "");
        write("engine/pom.xml", "");
        write("cli/pom.xml", """
                <dependency><artifactId>novate-engine</artifactId></dependency>
                <dependency><artifactId>novate-test-support</artifactId><scope>test</scope></dependency>
                """);
        write("engine/src/main/a", "a");
        write("cli/src/main/z", "z");
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.writeString(root.resolve(name), text);
    }

    private Process start(String program) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(root.resolve(program).toString()).directory(root.toFile());
        builder.environment().put("PATH", root.resolve("bin") + ":" + System.getenv("PATH"));
        return builder.start();
    }

    private static String outputOf(Process process) throws IOException, InterruptedException {
        String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(errors).isZero();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    private String novate() throws IOException, InterruptedException {
        return outputOf(start("scripts/novate"));
    }

    private int builds() throws IOException {
        return Files.readAllLines(root.resolve("builds")).size();
    }

    @Test
    void usesMavensOwnBuildAndIgnoresTestsAndFileTimes() throws Exception {
        outputOf(start("bin/mvn"));
        write("engine/src/test/t", "t");
        write("test-support/src/main/t", "t");
        write("engine/src/main/.a.swp", "editor");
        write("engine/src/main/a", "a");

        assertThat(novate()).isEqualTo("az");
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void noticesEditedAddedAndDeletedSourcesAndPoms() throws Exception {
        assertThat(novate()).isEqualTo("az");

        Files.setLastModifiedTime(write("engine/src/main/a", "A"), FileTime.fromMillis(0));
        assertThat(novate()).isEqualTo("Az");

        Path added = write("engine/src/main/b", "b");
        assertThat(novate()).isEqualTo("Abz");

        Files.delete(added);
        assertThat(novate()).isEqualTo("Az");

        write("cli/target/lib/unused.jar", "unused");
        write("pom.xml", "one library fewer");
        assertThat(novate()).isEqualTo("Az");
        assertThat(builds()).isEqualTo(5);
    }

    @Test
    void runsNothingWhileTheBuildFails() throws Exception {
        novate();
        write("engine/src/main/a", "broken");

        for (int attempt = 0; attempt < 2; attempt++) {
            Process failed = start("scripts/novate");
            assertThat(failed.getErrorStream()).asString(StandardCharsets.UTF_8).contains("BUILD_FAILED");
            assertThat(failed.getInputStream()).isEmpty();
            assertThat(failed.waitFor()).isEqualTo(2);
        }

        write("engine/src/main/a", "a");
        assertThat(novate()).isEqualTo("az");
    }

    @Test
    void buildsAgainIfASourceIsEditedDuringTheBuild() throws Exception {
        write("late-edit", "A");

        assertThat(novate()).isEqualTo("Az");
        assertThat(builds()).isEqualTo(2);
    }

    @Test
    void scriptsThatStartTogetherShareOneBuild() throws Exception {
        for (Process script : List.of(start("scripts/novate"), start("scripts/novate"), start("scripts/novate"))) {
            assertThat(outputOf(script)).isEqualTo("az");
        }
        assertThat(builds()).isEqualTo(1);
    }
}
