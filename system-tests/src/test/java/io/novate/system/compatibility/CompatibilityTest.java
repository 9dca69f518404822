package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import io.novate.codecs.Credential;
import io.novate.codecs.Decimals;
import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.Schema;
import io.novate.replay.reports.Report;
import io.novate.testing.Checkout;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import uk.co.real_logic.sbe.ir.IrDecoder;
import uk.co.real_logic.sbe.ir.Signal;
import uk.co.real_logic.sbe.ir.Token;

/** What programs and stored data rely on. The files in src/test/resources/compatibility are only ever added to. */
class CompatibilityTest extends WithMarket {
    private static final Path KEPT = Checkout.ROOT.resolve("system-tests/src/test/resources/compatibility");

    static List<Path> markets() throws IOException {
        try (Stream<Path> files = Files.list(KEPT)) {
            return files.filter(file -> file.toString().endsWith(".zip"))
                    .sorted()
                    .toList();
        }
    }

    /**
     * Each holds a data directory, and the reports that the version which wrote it gave. Columns may have been added.
     */
    @ParameterizedTest
    @MethodSource("markets")
    void aKeptMarketOpensToTheSameReportsFromItsSnapshotAndFromItsJournal(Path zip) throws IOException {
        unzip(zip);
        data = folder.resolve("data");

        assertThat(Run.ok("replay", "verify", "--data", data)).doesNotContain(" 0 snapshots");
        try (Stream<Path> reports = Files.list(folder.resolve("reports"))) {
            for (Path kept : reports.toList()) {
                List<String> expected = Files.readAllLines(kept);
                List<String> actual = Run.ok(
                                "report",
                                kept.getFileName().toString().replace(".csv", ""),
                                "--data",
                                data,
                                "--date",
                                "all")
                        .lines()
                        .toList();
                assertThat(actual)
                        .as("%s", kept)
                        .zipSatisfy(
                                expected, (now, then) -> assertThat(now + ",").startsWith(then + ","));
            }
        }
        assertThat(Run.ok("run", "--data", data, file("more.txt", "member id=NEWCOMER")))
                .contains("1 accepted");
        Run.ok("replay", "verify", "--data", data);
    }

    private void unzip(Path zip) throws IOException {
        try (FileSystem archive = FileSystems.newFileSystem(zip);
                Stream<Path> entries = Files.walk(archive.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path target = folder.resolve(entry.toString().substring(1));
                Files.createDirectories(target.getParent());
                Files.copy(entry, target);
            }
        }
    }

    @Test
    void theSchemaHasOnlyGrown() throws IOException {
        List<String> kept = Files.readAllLines(KEPT.resolve("schema.txt"));
        List<String> now = schema();

        assertThat(now).containsAll(kept);
        // A field that is added to a message must be optional, and of a later version than the message's others.
        Set<String> keptMessages = kept.stream().map(line -> line.split(" ")[0]).collect(Collectors.toSet());
        assertThat(now.stream()
                        .filter(line -> !kept.contains(line)
                                && keptMessages.contains(line.split(" ")[0])
                                && line.contains(" at ")))
                .allMatch(line -> line.contains("optional") && !line.endsWith("since 0"));
    }

    /** A line for each field and each enum's value. */
    static List<String> schema() throws IOException {
        SortedSet<String> lines = new TreeSet<>();
        try (InputStream resource = Schema.class.getResourceAsStream("/novate.sbeir");
                IrDecoder decoder = new IrDecoder(ByteBuffer.wrap(resource.readAllBytes()))) {
            for (List<Token> tokens : decoder.decode().messages()) {
                String message = tokens.get(0).name() + "#" + tokens.get(0).id();
                lines.add(message);
                String enumeration = "";
                for (int i = 1; i < tokens.size(); i++) {
                    Token token = tokens.get(i);
                    enumeration = token.signal() == Signal.BEGIN_ENUM ? token.applicableTypeName() : enumeration;
                    if (token.signal() == Signal.VALID_VALUE) {
                        lines.add(enumeration + " " + token.name() + " is "
                                + token.encoding().constValue());
                    } else if (token.signal() == Signal.BEGIN_FIELD) {
                        Token type = tokens.get(i + 1);
                        lines.add(message + " " + token.name()
                                + Objects.toString(token.encoding().semanticType(), "")
                                        .replaceFirst(".+", "=$0") + " " + type.applicableTypeName() + " at "
                                + type.offset() + (token.isOptionalEncoding() ? " optional" : "") + " since "
                                + token.version());
                    }
                }
            }
        }
        return List.copyOf(lines);
    }

    @Test
    void theClientAndTheReportsHaveLostNothing() throws IOException {
        assertThat(surface()).containsAll(Files.readAllLines(KEPT.resolve("surface.txt")));
        assertThat(surface().stream().filter(line -> line.contains(" abstract ")))
                .hasSize(1);
    }

    /** The client's public members, and each report's columns by place. */
    static List<String> surface() {
        Stream<String> members = Stream.concat(
                        new ClassFileImporter()
                                .importPackages("io.novate.client").stream().map(JavaClass::reflect),
                        Stream.of(Credential.class, Decimals.class))
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .flatMap(type -> Stream.of(
                                Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                                Stream.of(type.getMethods())
                                        .filter(method -> method.getDeclaringClass() == type)
                                        .map(Method::toGenericString))
                        .flatMap(Function.identity()));
        Stream<String> columns = Stream.of(Report.values())
                .flatMap(report -> IntStream.range(0, report.columns().size())
                        .mapToObj(i -> KebabCase.of(report) + " " + i + " "
                                + report.columns().get(i).name()));
        return Stream.concat(members.sorted(), columns).toList();
    }

    /** Writes the two lists afresh, to take in what has been added. Their difference must show no line removed. */
    public static void main(String[] arguments) throws IOException {
        Files.write(KEPT.resolve("schema.txt"), schema());
        Files.write(KEPT.resolve("surface.txt"), surface());
    }
}
