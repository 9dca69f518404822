package io.novate.system.docs;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.KebabCase;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.Schema;
import io.novate.engine.Engine;
import io.novate.engine.Output;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds who may send a command by sending it in each role, so that the reference cannot disagree with the engine. */
final class Senders {
    private final SchemaText schema;
    private final Engine engine = new Engine();
    private long sequence;

    Senders(SchemaText schema) {
        this.schema = schema;
    }

    List<String> of(SchemaText.Message command) {
        return Stream.of(Role.EXCHANGE, Role.MEMBER, Role.OPERATOR)
                .filter(role -> isPermitted(role, command))
                .map(KebabCase::of)
                .toList();
    }

    private boolean isPermitted(Role role, SchemaText.Message command) {
        FrameBuffer frame = new FrameBuffer();
        Schema.command(command.verb()).encode(sampleValues(command), frame);
        CommandRecord record = new RecordBuilder()
                .begin(Door.LOCAL, new Sender(role, "user", role == Role.MEMBER ? "X" : ""), "reference", ++sequence)
                .add(frame.buffer(), 0)
                .stamp(sequence, sequence, sequence)
                .readWith(new CommandRecord());
        record.next();
        Output output = new Output();
        engine.apply(record, output);
        String reason = Schema.decode(output.answers().buffer(), 0).values().get("reason");
        return !KebabCase.of(Reason.NOT_PERMITTED).equals(reason);
    }

    private Map<String, String> sampleValues(SchemaText.Message command) {
        Map<String, String> values = new HashMap<>();
        for (SchemaText.Key key : command.keys()) {
            // Without a member, a refund is the clearing house's own, which only an operator may ask for.
            if (!key.optional() || key.name().equals("member")) {
                List<SchemaText.Value> words = schema.enums().get(key.type());
                values.put(
                        key.name(),
                        words == null
                                ? ValueType.of(key.type()).sample
                                : KebabCase.of(words.get(0).name()));
            }
        }
        return values;
    }
}
