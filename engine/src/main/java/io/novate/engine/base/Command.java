package io.novate.engine.base;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.sbe.AcceptedEncoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RejectedEncoder;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.YesNo;
import io.novate.codecs.schema.Field;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import java.util.LinkedHashMap;
import java.util.Map;
import org.agrona.sbe.MessageEncoderFlyweight;

/**
 * The command that is being applied: who sent it, and where its answer and events go.
 *
 * <p>A handler checks first, then calls {@link #accept} or {@link #commit}, and only then changes state. A
 * {@link CommandRejectedException} or an overflow before that point rejects the command. After that point it stops the
 * process.
 */
public final class Command {
    private final AcceptedEncoder accepted = new AcceptedEncoder();
    private final RejectedEncoder rejected = new RejectedEncoder();
    private CommandRecord record = new CommandRecord();
    private FrameBuffer answers = new FrameBuffer();
    private FrameBuffer events = new FrameBuffer();
    private boolean committed;
    private boolean unchanged;
    private boolean onBehalf;

    public void begin(CommandRecord current, FrameBuffer answersOut, FrameBuffer eventsOut) {
        record = current;
        answers = answersOut;
        events = eventsOut;
        committed = false;
        unchanged = false;
        onBehalf = false;
    }

    public CommandRecord record() {
        return record;
    }

    /** The sender's user name, which is empty for a local run. */
    public String user() {
        return record.stamp().user();
    }

    public boolean isFromMember() {
        return record.role() == Role.MEMBER;
    }

    /** Whether the sender may act on and see a member's data. A sender in the member role is limited to its own. */
    public boolean mayActFor(Id member) {
        return !isFromMember() || record.stamp().member().equals(member.text());
    }

    /** Marks this as a command that a member normally sends, so that an operator who sends it acts on its behalf. */
    public void markAsMemberCommand() {
        onBehalf = record.role() == Role.OPERATOR;
    }

    /** Whether an operator is acting for a member (TCH 402). */
    public boolean isOnBehalf() {
        return onBehalf;
    }

    public MessageType type() {
        return requireNonNull(Schema.find(record.templateId()));
    }

    /** Returns the command's values by key, in the schema's order. Decimals have no trailing zeros. */
    public Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        for (Field field : type().fields()) {
            values.compute(field.key(), (key, none) -> field.readCanonical(record.buffer(), record.frame()));
        }
        return values;
    }

    /** Returns the value of the command's {@code id} key, or an empty string if it has none. */
    public String id() {
        return values().getOrDefault("id", "");
    }

    public boolean isCommitted() {
        return committed;
    }

    /** Marks this as a query or a duplicate, after which the state must be exactly as it was. */
    public void markAsUnchanged() {
        unchanged = true;
    }

    public boolean isUnchanged() {
        return unchanged;
    }

    /** Ends the checks without answering. Use it in a handler that writes its own kind of answer. */
    public void commit() {
        committed = true;
    }

    /** Ends the checks and answers that the command is accepted. It cannot be rejected after this. */
    public void accept() {
        accept(YesNo.NO);
    }

    private void accept(YesNo duplicate) {
        commit();
        answers.add(accepted)
                .number(record.number())
                .sequence(record.sequence())
                .duplicate(duplicate);
    }

    public void acceptAsDuplicate() {
        markAsUnchanged();
        accept(YesNo.YES);
    }

    public void reject(Reason reason, String detail) {
        answers.add(rejected)
                .number(record.number())
                .sequence(record.sequence())
                .reason(reason);
        answers.addText(detail);
    }

    public FrameBuffer answers() {
        return answers;
    }

    /** Returns the buffer for events. It may be used only after {@link #accept} or {@link #commit}. */
    public FrameBuffer events() {
        Invariant.that(committed, "no event comes before the checks end");
        return events;
    }

    public <E extends MessageEncoderFlyweight> E event(E encoder) {
        return events().add(encoder);
    }

    public static YesNo yesNo(boolean value) {
        return value ? YesNo.YES : YesNo.NO;
    }
}
