package io.novate.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.novate.codecs.Frames;
import io.novate.codecs.Sender;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Fuzzes command frames and text lines. In {@code mvn verify} the tests run only on their seed inputs.
 * docs/guarantees.md says how to fuzz with them.
 */
class InputFuzzTest {

    /** Returns the first use of each command in the scenarios, skipping lines that set a sender, a time or a seed. */
    static Stream<Arguments> lines() throws IOException {
        Map<String, String> byVerb = new TreeMap<>();
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("novate.root"), "scenarios"))) {
            for (Path file : files.filter(any -> any.toString().endsWith(".txt"))
                    .sorted()
                    .toList()) {
                Files.readAllLines(file).stream()
                        .filter(line -> line.matches("[a-z].*") && !line.matches(".* (sender|time|seed)=.*"))
                        .forEach(line -> byVerb.putIfAbsent(line.split(" ")[0], line));
            }
        }
        return byVerb.values().stream().map(Arguments::of);
    }

    static Stream<Arguments> frames() throws IOException {
        return lines().map(line -> TestEngine.encode((String) line.get()[0]))
                .map(frame -> Arguments.of((Object) Arrays.copyOf(frame.byteArray(), Frames.length(frame, 0))));
    }

    /**
     * Every frame that passes the gateway's check is journalled. So the engine must answer it, and its dump as text
     * must lead to the same state.
     */
    @MethodSource("frames")
    @FuzzTest(maxDuration = "1m")
    void aFrameIsRefusedAtTheGatewayOrAnswered(byte[] bytes) {
        UnsafeBuffer frame = new UnsafeBuffer(bytes == null ? new byte[0] : bytes);
        if (frame.capacity() < Frames.HEADER_LENGTH
                || Frames.length(frame, 0) != frame.capacity()
                || Schema.commandShapeError(frame, 0) != null) {
            return;
        }
        String text = Schema.decode(frame, 0).toString();
        TestEngine binary = smallMarket();
        TestEngine dumped = smallMarket();

        binary.prepare(frame, Sender.LOCAL).run();
        dumped.apply(text);

        assertThat(dumped.engine().digest()).as(text).isEqualTo(binary.engine().digest());
    }

    @MethodSource("lines")
    @FuzzTest(maxDuration = "1m")
    void aLineIsRefusedWithOneLineOrMakesAValidFrame(String text) {
        try {
            if (text != null && TextLine.parse(text) != null) {
                assertThat(Schema.commandShapeError(TestEngine.encode(text), 0)).isNull();
            }
        } catch (BadInputException refused) {
            assertThat(refused.getMessage()).doesNotContain("\n");
        }
    }

    private static TestEngine smallMarket() {
        TestEngine engine = new TestEngine();
        engine.accept("""
                member id=M0
                account id=A0 member=M0 type=house
                account id=A1 member=M0 type=omnibus-client
                product id=P0 currency=THB multiplier=3.2148 tick=0.01 settlement=cash
                series id=S0 product=P0 kind=future expiry=2026-01-28
                open-day date=2026-01-28
                trade id=1 series=S0 buyer=A0 seller=A1 qty=5 price=10""");
        return engine;
    }
}
