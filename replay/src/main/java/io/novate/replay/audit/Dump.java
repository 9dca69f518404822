package io.novate.replay.audit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.KebabCase;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.AcceptedDecoder;
import io.novate.codecs.sbe.CloseDayDecoder;
import io.novate.codecs.schema.Field;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.engine.statements.Statements;
import io.novate.replay.Observer;
import io.novate.replay.Replay;
import io.novate.replay.StateMachine;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Prints the journal's commands, or the events that they produced. In the text form each command carries its time, seed
 * and sender, and the first also carries the rules version. So running a dump into an empty directory gives the same
 * results.
 */
public final class Dump implements Observer {
    private static final JsonFactory JSON = new JsonFactory();

    private final Query query;
    private final Consumer<String> lines;
    private RulesVersion rules;
    private boolean versionPrinted;
    private boolean done;

    /** Selects what to print. The range of sequence numbers is inclusive, and a null filter matches everything. */
    public record Query(
            boolean events,
            boolean json,
            long from,
            long to,
            @Nullable LocalDate date,
            @Nullable String account,
            @Nullable String member) {}

    private Dump(Query query, RulesVersion rules, Consumer<String> lines) {
        this.rules = rules;
        this.query = query;
        this.lines = lines;
    }

    public static void run(Replay replay, Query query, Consumer<String> lines) {
        replay.lastSequence();
        StateMachine state = replay.restore(query.from - 1);
        replay.run(state, new Dump(query, state.rulesVersion(), lines));
        if (query.account != null && state.statements().account(query.account) == null) {
            replay.warn("there is no account " + TextLine.excerpt(query.account) + " in this range");
        }
        if (query.member != null && state.statements().eventCount(query.member).isEmpty()) {
            replay.warn("there is no member " + TextLine.excerpt(query.member) + " in this range");
        }
    }

    @Override
    public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        done = record.sequence() >= query.to;
        rules = record.sequence() == 1 ? record.startingRules() : rules;
        if (record.sequence() >= query.from && record.sequence() <= query.to && isOnDate(state, record, output)) {
            print(state, record, output, firstEvent);
        }
        // An upgrade is itself applied under the older version, so the change shows from the next command.
        rules = state.rulesVersion();
    }

    private void print(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        if (query.events) {
            FrameBuffer events = output.events();
            for (int frame = firstEvent; frame < events.length(); frame = events.next(frame)) {
                TextLine event = Schema.decode(events.buffer(), frame);
                if (concerns(state.statements(), event, "")) {
                    lines.accept(
                            query.json
                                    ? json(record, events.buffer(), frame, null)
                                    : event + " # " + record.sequence());
                }
            }
            return;
        }
        TextLine command = Schema.decode(record.buffer(), record.frame());
        if (concerns(state.statements(), command, record.sender().member())
                || (isMatchedByEvents(command)
                        && AuditTrail.hasEventFor(output.events(), firstEvent, query.member, query.account))) {
            TextLine answer =
                    Schema.decode(output.answers().buffer(), output.answers().last());
            lines.accept(
                    query.json ? json(record, record.buffer(), record.frame(), answer) : text(record, command, answer));
        }
    }

    /**
     * Returns whether a command should also be matched by the events that it caused. A cancellation, for example, names
     * only a trade and no account. Prices and closes affect everyone, and are left out because they have no id.
     */
    private static boolean isMatchedByEvents(TextLine command) {
        return command.values().containsKey("id");
    }

    /** Returns whether the command belongs to the query's date. A day runs from its open to its close, inclusive. */
    private boolean isOnDate(StateMachine state, CommandRecord record, Output output) {
        boolean closed = record.templateId() == CloseDayDecoder.TEMPLATE_ID
                && Frames.templateId(output.answers().buffer(), output.answers().last()) == AcceptedDecoder.TEMPLATE_ID;
        return query.date == null
                || query.date.equals(
                        closed
                                ? state.statements().lastClosedDay()
                                : state.statements().openDay());
    }

    private boolean concerns(Statements statements, TextLine message, String sender) {
        if (query.account == null && query.member == null) {
            return true;
        }
        Map<String, String> named = new HashMap<>(message.values());
        // The account and member commands name their subject as their id.
        named.putIfAbsent(message.verb(), named.get("id"));
        List<String> accounts = RedactionPolicy.ACCOUNT_KEYS.stream()
                .map(named::get)
                .filter(Objects::nonNull)
                .toList();
        boolean ofMember = query.member == null
                || query.member.equals(named.get("member"))
                || query.member.equals(sender)
                || accounts.stream()
                        .map(statements::account)
                        .anyMatch(account -> account != null && account.member().equals(query.member));
        return ofMember && (query.account == null || accounts.contains(query.account));
    }

    private String text(CommandRecord record, TextLine command, TextLine answer) {
        Map<String, String> values = new LinkedHashMap<>(command.values());
        values.putAll(stamp(record));
        if (!versionPrinted) {
            values.put("rules", Integer.toString(rules.number()));
            versionPrinted = true;
        }
        return new TextLine(command.verb(), values) + " # " + record.sequence() + " " + outcomeAndReason(answer);
    }

    static String outcomeAndReason(TextLine answer) {
        return outcome(answer) + (answer.values().containsKey("reason") ? " " + answer.get("reason") : "");
    }

    private static Map<String, String> stamp(CommandRecord record) {
        Map<String, String> stamp = new LinkedHashMap<>();
        stamp.put("time", Instant.EPOCH.plusNanos(record.timeNs()).toString());
        stamp.put("seed", Long.toString(record.seed()));
        stamp.put("sender", record.sender().toString());
        return stamp;
    }

    private static String outcome(TextLine answer) {
        if (answer.verb().equals("rejected")) {
            return "rejected";
        }
        return answer.get("duplicate").equals("yes") ? "duplicate" : "accepted";
    }

    /**
     * Formats a frame as one line of JSON. The seed is a string, because many JSON readers round numbers above 2^53.
     */
    private String json(CommandRecord record, UnsafeBuffer buffer, int frame, @Nullable TextLine answer) {
        MessageType type = requireNonNull(Schema.find(Frames.templateId(buffer, frame)));
        StringWriter line = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(line)) {
            json.writeStartObject();
            json.writeNumberField("sequence", record.sequence());
            json.writeStringField("verb", type.verb());
            for (Field field : type.fields()) {
                String value = field.read(buffer, frame);
                if (value != null && field.isNumeric()) {
                    json.writeFieldName(field.key());
                    json.writeNumber(value);
                } else if (value != null) {
                    json.writeStringField(field.key(), value);
                }
            }
            if (answer != null) {
                Map<String, String> more = stamp(record);
                more.put("door", KebabCase.of(record.stamp().door()));
                more.put("session", record.stamp().session());
                more.put("outcome", outcome(answer));
                if (answer.values().containsKey("reason")) {
                    more.put("rejection", answer.get("reason"));
                    more.put("detail", answer.get("detail"));
                }
                for (Map.Entry<String, String> entry : more.entrySet()) {
                    json.writeStringField(entry.getKey(), entry.getValue());
                }
                json.writeNumberField("rules", rules.number());
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString();
    }

    @Override
    public boolean isDone() {
        return done;
    }
}
