package io.novate.replay.reports;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.replay.DayReplay;
import io.novate.replay.QueryException;
import io.novate.replay.Replay;
import io.novate.replay.ReplayTarget;
import io.novate.replay.StateMachine;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers the day's events during a replay, and passes on each day that is wanted. */
final class ReportRun implements DayReplay.Visitor {
    private final DayEvents events = new DayEvents();
    private final Consumer<Day> days;
    private boolean visited;

    private ReportRun(Consumer<Day> days) {
        this.days = days;
    }

    /** Passes on each wanted day. If a member is named, it must exist by the end of the replay. */
    static void visit(Replay replay, ReplayTarget target, @Nullable String member, Consumer<Day> days) {
        ReportRun run = new ReportRun(days);
        StateMachine end = DayReplay.run(replay, target, run, false);
        if (member != null && end.statements().eventCount(member).isEmpty()) {
            throw new QueryException("UNKNOWN_MEMBER", "there is no member " + TextLine.excerpt(member) + " by then");
        }
        if (!run.visited && end.statements().lastClosedDay() == null && !(target instanceof ReplayTarget.Now)) {
            replay.warn("no business day has closed yet, so the report is empty; --as-of now shows the open day");
        }
    }

    @Override
    public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        events.onCommand(state, record, output, firstEvent);
    }

    @Override
    public void onClose(StateMachine state) {
        events.onClose(state);
    }

    @Override
    public void visit(StateMachine state) {
        visited = true;
        days.accept(Day.of(state.statements(), events));
    }
}
