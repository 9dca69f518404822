package io.novate.risk.span;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/**
 * Checks that any input gives either a one-line error or commands that parse back to what was written. A build runs
 * only the inputs in SpanFuzzTestInputs. With JAZZER_FUZZ=1, one of these methods searches for new inputs.
 */
class SpanFuzzTest {
    private static final String ONE_LINE = "[A-Z_]+: [^\\p{Cc}]+";

    private interface Format {
        SpanContents read(Reader text) throws IOException;
    }

    @FuzzTest(maxDuration = "60s")
    void xml(byte[] bytes) throws IOException {
        check(bytes, text -> XmlReader.read(text, 1));
    }

    @FuzzTest(maxDuration = "60s")
    void positional(byte[] bytes) throws IOException {
        check(bytes, PositionalReader::read);
    }

    private static void check(byte[] bytes, Format format) throws IOException {
        SpanTranslation translation;
        try {
            SpanContents contents =
                    format.read(new InputStreamReader(new ByteArrayInputStream(bytes), StandardCharsets.ISO_8859_1));
            if (contents == null) {
                return;
            }
            translation = new SpanFile(contents, Set.of("USD", "EUR", "JPY")::contains).translate();
        } catch (SpanException e) {
            assertThat(e.getMessage()).matches(ONE_LINE);
            assertThat(e.line()).isPositive();
            return;
        }
        translation.warnings().forEach(warning -> assertThat(warning.toString()).matches(ONE_LINE));
        translation.writeParameters(SpanFuzzTest::checkReadsBack);
        translation.writeDay(SpanFuzzTest::checkReadsBack);
    }

    private static void checkReadsBack(TextLine command) {
        assertThat(TextLine.parse(command.toString())).isEqualTo(command);
        Schema.command(command.verb()).encode(command.values(), new FrameBuffer());
    }
}
