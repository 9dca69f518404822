package io.novate.codecs;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.codecs.sbe.Door;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Checks that a stamp keeps the first release's form, unless its record needs a newer program. */
class RecordBuilderTest {
    private static CommandRecord record(long sequence, RulesVersion start, String... lines) {
        RecordBuilder builder = new RecordBuilder()
                .begin(Door.TCP, Sender.parse("operator:user"), "session", 7)
                .startingAt(start);
        for (String text : lines) {
            TextLine line = TextLine.parse(text);
            FrameBuffer frame = new FrameBuffer();
            Schema.command(line.verb()).encode(line.values(), frame);
            builder.add(frame.buffer(), 0);
        }
        return builder.stamp(sequence, 11, 13).readWith(new CommandRecord());
    }

    private static List<String> commands(CommandRecord record) {
        List<String> lines = new ArrayList<>();
        while (record.next()) {
            lines.add(Schema.decode(record.buffer(), record.frame()).toString());
        }
        return lines;
    }

    @Test
    void anOrdinaryRecordCanBeReadByTheFirstRelease() {
        assertThat(Frames.version(record(2, RulesVersion.V2, "member id=A").buffer(), 0))
                .isOne();
        assertThat(Frames.version(record(1, RulesVersion.V1, "member id=A").buffer(), 0))
                .isOne();
    }

    @Test
    void theFirstRecordStatesTheRulesVersion() {
        CommandRecord first = record(1, RulesVersion.V2, "member id=A", "member id=B");

        assertThat(first.startingRules()).isEqualTo(RulesVersion.V2);
        assertThat(Frames.version(first.buffer(), 0)).isEqualTo(2);
        assertThat(commands(first)).containsExactly("member id=A", "member id=B");
    }

    @Test
    void aNewerCommandRaisesTheStampsVersionAndNothingElse() {
        CommandRecord record = record(1, RulesVersion.V1, "member id=A", "upgrade-rules", "member id=B");

        assertThat(Frames.version(record.buffer(), 0)).isEqualTo(2);
        assertThat(record.startingRules()).isEqualTo(RulesVersion.V1);
        assertThat(record.sender()).hasToString("operator:user");
        assertThat(commands(record)).containsExactly("member id=A", "upgrade-rules", "member id=B");
    }

    @Test
    void aCopyFromAClustersLogKeepsTheVersionThatItHad() {
        CommandRecord copy = new RecordBuilder()
                .copy(record(0, RulesVersion.V2, "member id=A"))
                .stamp(1, 11, 13)
                .readWith(new CommandRecord());

        assertThat(copy.startingRules()).isEqualTo(RulesVersion.V1);
    }
}
