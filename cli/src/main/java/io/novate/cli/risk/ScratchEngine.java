package io.novate.cli.risk;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sha256;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.replay.StateMachine;
import io.novate.replay.reports.DayEvents;
import io.novate.replay.reports.Report;
import io.novate.server.InProcessGateway;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The real engine in memory, with no journal, for calculations whose state is then discarded. */
final class ScratchEngine {
    private final StateMachine state = new StateMachine();
    private final DayEvents events = new DayEvents();
    private final FrameBuffer frame = new FrameBuffer();
    private final RecordBuilder builder = new RecordBuilder();

    /**
     * Whether the engine accepts a currency. Its list is internal, so this tries to list a product in that currency.
     */
    static boolean knowsCurrency(String code) {
        return new ScratchEngine().apply(command("product id=P multiplier=1 tick=1 settlement=cash", "currency", code))
                == null;
    }

    /**
     * Builds a command from fixed text and then pairs of key and value. The values are not parsed, so they may be any
     * text.
     */
    static TextLine command(String start, String... keysAndValues) {
        TextLine line = requireNonNull(TextLine.parse(start));
        for (int i = 0; i < keysAndValues.length; i += 2) {
            line.values().put(keysAndValues[i], keysAndValues[i + 1]);
        }
        return line;
    }

    /** Returns null if the command is accepted, or else the reason and detail. */
    @Nullable
    String apply(TextLine command) {
        frame.clear();
        Schema.command(command.verb()).encode(command.values(), frame);
        long sequence = state.sequence() + 1;
        CommandRecord record = builder.begin(Door.LOCAL, InProcessGateway.Origin.HERE.sender(), "scratch", sequence)
                .add(frame.buffer(), 0)
                .stamp(sequence, 0, 0)
                .readWith(new CommandRecord());
        Output output = new Output();
        state.apply(record, new byte[Sha256.LENGTH], output, events);
        TextLine answer = Schema.decode(output.answers().buffer(), 0);
        return answer.verb().equals("rejected")
                ? answer.get("reason").toUpperCase(Locale.ROOT).replace('-', '_') + ": " + answer.get("detail")
                : null;
    }

    List<List<String>> report(Report report, String member) {
        return report.rows(state.statements(), events, new Report.Filter(member, null))
                .toList();
    }
}
