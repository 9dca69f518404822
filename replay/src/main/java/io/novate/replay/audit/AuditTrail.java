package io.novate.replay.audit;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.RejectedDecoder;
import io.novate.codecs.sbe.WhatIfDecoder;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.engine.statements.Statements;
import io.novate.replay.Observer;
import io.novate.replay.Replay;
import io.novate.replay.StateMachine;
import io.novate.replay.reports.Cells;
import io.novate.replay.reports.Report;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists the commands in a range of the journal that concern a member or an account, each with its outcome. */
public final class AuditTrail implements Observer {
    public static final List<Report.Column> COLUMNS = Report.Column.of("#sequence time sender command outcome");

    private final Query query;
    private final List<List<String>> rows = new ArrayList<>();
    private long last;

    /**
     * Selects the commands to list.
     *
     * @param from the first sequence number, included
     * @param to the last sequence number, included
     * @param member the member concerned, or null for any
     * @param account the account concerned, or null for any
     * @param redaction what the reader may see; if it is a member's policy, {@code member} must be that member
     */
    public record Query(
            long from,
            long to,
            @Nullable String member,
            @Nullable String account,
            RedactionPolicy redaction,
            int maxRows) {}

    /**
     * The rows that were found.
     *
     * @param last the sequence number of the last command examined, which is before the end of the range if the limit
     *     on rows was reached
     */
    public record Result(List<List<String>> rows, long last) {}

    private AuditTrail(Query query) {
        this.query = query;
        last = query.from - 1;
    }

    public static Result run(Replay replay, Query query) {
        AuditTrail trail = new AuditTrail(query);
        StateMachine state = replay.restore(query.from - 1);
        state.confirmTradesTo(member -> false);
        replay.run(state, trail);
        return new Result(trail.rows, trail.last);
    }

    @Override
    public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        if (record.sequence() < query.from || isDone()) {
            return;
        }
        last = record.sequence();
        Statements statements = state.statements();
        TextLine command = Schema.decode(record.buffer(), record.frame());
        Sender sender = record.sender();
        boolean rejected =
                Frames.templateId(output.answers().buffer(), output.answers().last()) == RejectedDecoder.TEMPLATE_ID;
        boolean maySeeSender =
                query.redaction.member() == null || sender.member().equals(query.redaction.member());
        // A member does not see the what-if queries or the rejected commands of other senders.
        if ((maySeeSender || (!rejected && record.templateId() != WhatIfDecoder.TEMPLATE_ID))
                && (mentionsSubject(command, sender, statements)
                        || hasEventFor(output.events(), firstEvent, query.member, query.account))) {
            rows.add(Cells.of(
                    record.sequence(),
                    Instant.EPOCH.plusNanos(record.timeNs()),
                    maySeeSender ? sender : sender.role(),
                    query.redaction.redact(command, sender, statements),
                    Dump.outcomeAndReason(Schema.decode(
                            output.answers().buffer(), output.answers().last()))));
        }
    }

    private boolean mentionsSubject(TextLine command, Sender sender, Statements statements) {
        if (query.account != null) {
            return RedactionPolicy.accountsIn(command, statements)
                    .anyMatch(named -> named.id().equals(query.account) && query.redaction.maySee(named));
        }
        return query.member == null
                || query.member.equals(sender.member())
                || query.member.equals(command.values().get("member"))
                || RedactionPolicy.accountsIn(command, statements)
                        .anyMatch(named -> named.member().equals(query.member));
    }

    /** Whether a command produced an event for the member and the account. Null matches any member or account. */
    static boolean hasEventFor(FrameBuffer events, int firstEvent, @Nullable String member, @Nullable String account) {
        for (int frame = firstEvent; frame < events.length(); frame = events.next(frame)) {
            Map<String, String> event = Schema.decode(events.buffer(), frame).values();
            if ((member == null || member.equals(event.get("member")))
                    && (account == null || account.equals(event.get("account")))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isDone() {
        return last >= query.to || rows.size() >= query.maxRows;
    }
}
