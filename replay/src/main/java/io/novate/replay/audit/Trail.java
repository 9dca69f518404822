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

/** The commands in a stretch of the journal that concern a member or an account, each with its outcome. */
public final class Trail implements Observer {
    public static final List<Report.Column> COLUMNS = Report.Column.of("#sequence time sender command outcome");

    private final Query query;
    private final List<List<String>> rows = new ArrayList<>();
    private long last;

    /** The range is inclusive, and null stands for any. A member's disclosure goes with that member. */
    public record Query(
            long from,
            long to,
            @Nullable String member,
            @Nullable String account,
            Disclosure disclosure,
            int maxRows) {}

    /** The last command that was looked at is short of the range's end if there were too many rows. */
    public record Result(List<List<String>> rows, long last) {}

    private Trail(Query query) {
        this.query = query;
        last = query.from - 1;
    }

    public static Result run(Replay replay, Query query) {
        Trail trail = new Trail(query);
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
        boolean own = query.disclosure.member() == null || sender.member().equals(query.disclosure.member());
        // What another asked, or sent and was refused, is no part of a member's history.
        if ((own || (!rejected && record.templateId() != WhatIfDecoder.TEMPLATE_ID))
                && (names(command, sender, statements)
                        || gaveEvent(output.events(), firstEvent, query.member, query.account))) {
            rows.add(Cells.of(
                    record.sequence(),
                    Instant.EPOCH.plusNanos(record.timeNs()),
                    own ? sender : sender.role(),
                    query.disclosure.of(command, sender, statements),
                    Dump.outcomeAndReason(Schema.decode(
                            output.answers().buffer(), output.answers().last()))));
        }
    }

    private boolean names(TextLine command, Sender sender, Statements statements) {
        if (query.account != null) {
            return Disclosure.accountsIn(command, statements)
                    .anyMatch(named -> named.id().equals(query.account) && query.disclosure.covers(named));
        }
        return query.member == null
                || query.member.equals(sender.member())
                || query.member.equals(command.values().get("member"))
                || Disclosure.accountsIn(command, statements)
                        .anyMatch(named -> named.member().equals(query.member));
    }

    static boolean gaveEvent(FrameBuffer events, int firstEvent, @Nullable String member, @Nullable String account) {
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
