package io.novate.codecs.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.novate.codecs.Decimals;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.sbe.Effect;
import io.novate.codecs.sbe.TradeDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests parsing and printing the text form, and the shape check of frames. */
class TextFormTest {
    private static final String TRADE = "trade id=T1 series=S buyer=A seller=B qty=3 price=900.5";

    private static FrameBuffer encode(String text) {
        TextLine line = TextLine.parse(text);
        FrameBuffer frame = new FrameBuffer();
        Schema.command(line.verb()).encode(line.values(), frame);
        return frame;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                TRADE,
                "trade id=\"a \\\"b\\\" #1\\\\\" series=x=y buyer=A\\ seller=B qty=-1 price=-0.00000001"
                        + " date=2026-03-27",
                "account id=01234567890123456789012345678901 member=M type=omnibus-client keeping=gross offset=auto",
                "deposit id=D member=M side=house asset=THB amount=92233720368547758.07",
                "risk-array series=S losses=1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,-16 delta=0",
                "risk-array series=S losses=0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,18014398509481984000000 delta=0"
            })
    void printsWhatItParsed(String text) {
        FrameBuffer frame = encode(text);

        assertThat(Schema.shapeError(frame.buffer(), 0)).isNull();
        assertThat(Schema.decode(frame.buffer(), 0)).hasToString(text);
    }

    @Test
    void agreesWithTheGeneratedDecoder() {
        FrameBuffer frame =
                encode("  trade price=900.50 qty=3 seller=B\tbuyer=A series=S id=T1 seller-effect=close # x");
        TradeDecoder trade = Frames.decode(frame.buffer(), 0, new TradeDecoder());

        assertThat(HexFormat.of().formatHex(frame.buffer().byteArray(), 0, 14))
                .isEqualTo("000000a5eb5097008200e91c0000");
        assertThat(trade.buyer()).isEqualTo("A");
        assertThat(Decimals.read(trade.price())).isEqualTo("900.50");
        assertThat(trade.buyerEffect()).isEqualTo(Effect.NULL_VAL);
        assertThat(trade.sellerEffect()).isEqualTo(Effect.CLOSE);
        assertThat(trade.date()).isEqualTo(TradeDecoder.dateNullValue());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "trad id=1|UNKNOWN_VERB|there is no command 'trad'",
                "logon user=a|UNKNOWN_VERB|no command",
                "member|MISSING_KEY|needs a value for id",
                "member id=A name=B|UNKNOWN_KEY|no key 'name'",
                "member id=A id=B|REPEATED_KEY|twice",
                "member id=A B|BAD_SYNTAX|expected key=value",
                "member id=\"A|BAD_SYNTAX|not closed",
                "member id=|BAD_VALUE|ASCII",
                "member id=\u0e01|BAD_VALUE|ASCII",
                "member id=012345678901234567890123456789012|BAD_VALUE|32",
                "price series=S settle=1,200|BAD_VALUE|thousands",
                "price series=S settle=1e3|BAD_VALUE|settle",
                "price series=S settle=9223372036854775808|BAD_VALUE|settle",
                "price series=S settle=0.0000000000000000001|BAD_VALUE|settle",
                "offset id=1 account=A series=S qty=-9223372036854775808|BAD_VALUE|qty",
                "offset id=1 account=A series=S qty=1.5|BAD_VALUE|whole number",
                "open-day date=2026-02-30|BAD_VALUE|date",
                "open-day date=2569-03-27|BAD_VALUE|2399",
                "rulebook name=cme|BAD_VALUE|tch or seoch",
                "risk-array series=S losses=1,2 delta=1|BAD_VALUE|16 numbers"
            })
    void namesWhatIsWrong(String text, BadInputException.Problem problem, String detail) {
        assertThatThrownBy(() -> encode(text))
                .hasMessageContaining(detail)
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        bad -> assertThat(bad.problem()).isEqualTo(problem));
    }

    @ParameterizedTest
    @CsvSource({
        "3,166,a frame of 165",
        "6,150,a block of 151",
        "8,99,no template",
        "10,0,schema id",
        "12,1,a block of 215",
        "12,127,newer",
        "14,0,id is missing",
        "150,0,",
        "158,19,price must be",
        "159,3,buyer-effect must be",
        "164,127,date must be"
    })
    void findsAShapeErrorInAFrame(int offset, int value, String error) {
        FrameBuffer frame = encode(TRADE);
        frame.buffer().putByte(offset, (byte) value);

        if (error == null) {
            assertThat(Schema.shapeError(frame.buffer(), 0)).isNull();
        } else {
            assertThat(Schema.shapeError(frame.buffer(), 0)).contains(error);
        }
    }

    @Test
    void takesOnlyPrintableAsciiWithZeroPaddingAsAnId() {
        AsciiType id = new AsciiType(32);
        for (int length = 1; length <= 32; length++) {
            for (int at = 1; at < 32; at++) {
                for (int value = 0; value < 256; value++) {
                    byte[] bytes = Arrays.copyOf("~".repeat(length).getBytes(StandardCharsets.US_ASCII), 32);
                    bytes[at] = (byte) value;
                    boolean valid = value == 0 ? at >= length - 1 : value >= ' ' && value <= '~' && at <= length;

                    assertThat(id.isValid(bytes, 0)).isEqualTo(valid);
                }
            }
        }
    }

    @Test
    void laysOutAnswersAndEventsSoThatTheyCanBeRoutedWithoutDecoding() {
        for (MessageType type : Schema.messages()) {
            List<String> keys = type.fields().stream().map(Field::key).toList();
            switch (type.category()) {
                case ANSWER -> assertThat(keys).startsWith("number", "sequence");
                case EVENT -> assertThat(keys).startsWith("member", "event-number");
                case COMMAND -> assertThat(keys).doesNotContain("time", "seed", "sender", "sequence", "verb");
                case SESSION -> assertThat(type.templateId()).isPositive();
            }
        }
    }
}
