package io.novate.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sender;
import io.novate.codecs.Sha256;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.Output;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Checks that a snapshot from another release matches a replay if only the wording of its answers differs. */
class SnapshotMatchTest {
    private final StateMachine state = new StateMachine();
    private String saved;

    @BeforeEach
    void answerTwoCommands() {
        apply("member id=ALPHA");
        apply("account id=A member=NOBODY type=house");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        StateWriter out = new StateWriter(block -> bytes.write(block.array(), 0, block.limit()));
        state.write(out);
        out.flush();
        saved = bytes.toString(StandardCharsets.ISO_8859_1);
    }

    private void apply(String text) {
        TextLine line = TextLine.parse(text);
        FrameBuffer frame = new FrameBuffer();
        Schema.command(line.verb()).encode(line.values(), frame);
        long sequence = state.sequence() + 1;
        CommandRecord record = new RecordBuilder()
                .begin(Door.TCP, Sender.parse("operator:user"), "session", sequence)
                .add(frame.buffer(), 0)
                .stamp(sequence, 0, 0)
                .readWith(new CommandRecord());
        state.apply(record, new byte[Sha256.LENGTH], new Output(), new Observer() {});
    }

    private boolean matchesAfterReplacing(String old, String replacement) {
        assertThat(saved).containsOnlyOnce(old);
        byte[] changed = saved.replace(old, replacement).getBytes(StandardCharsets.ISO_8859_1);
        return state.matchesSnapshot(StateMachine.read(new StateReader(block -> block.put(changed))));
    }

    @Test
    void otherWordingMatches() {
        assertThat(matchesAfterReplacing("there is no member", "we know no member:"))
                .isTrue();
    }

    @Test
    void anotherReasonDoesNotMatch() {
        String sequence = "\2" + "\0".repeat(7);
        assertThat(matchesAfterReplacing(
                        sequence + sequence + (char) Reason.UNKNOWN_MEMBER.value(),
                        sequence + sequence + (char) Reason.ID_REUSED.value()))
                .isFalse();
    }

    @Test
    void anotherStateDoesNotMatch() {
        assertThat(matchesAfterReplacing("ALPHA", "ALPHO")).isFalse();
    }
}
