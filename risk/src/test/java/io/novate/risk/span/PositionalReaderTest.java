package io.novate.risk.span;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class PositionalReaderTest {
    @Test
    void aLineEndThatIsSplitBetweenTwoReadsLosesNothing() throws IOException {
        String header = "0 XCLEAR20300304SF                 U2\r";
        Reader split = new StringReader(header + "\nT EUR USD 0001250000\r\n") {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                return super.read(buffer, offset, header.length());
            }
        };

        assertThat(PositionalReader.read(split).exchangeRates)
                .containsEntry(List.of("EUR", "USD"), new BigDecimal("1.250000"));
    }
}
