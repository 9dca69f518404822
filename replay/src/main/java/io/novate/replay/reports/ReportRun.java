package io.novate.replay.reports;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.replay.DayReplay;
import io.novate.replay.QueryException;
import io.novate.replay.Replay;
import io.novate.replay.StateMachine;
import io.novate.replay.When;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers one report's rows during a replay. */
final class ReportRun implements DayReplay.Visitor {
    private final DayEvents events = new DayEvents();
    private final Function<StateMachine, Stream<List<String>>> rows;

    /** Takes rows as they come, when every day is wanted. Otherwise only the last visit counts. */
    private final @Nullable Consumer<List<String>> stream;

    private @Nullable List<List<String>> latest;

    private ReportRun(Report report, Report.Filter filter, @Nullable Consumer<List<String>> stream) {
        this.rows = state -> report.rows(state.statements(), events, filter);
        this.stream = stream;
    }

    static void run(Report report, Replay replay, When when, Report.Filter filter, Consumer<List<String>> sink) {
        ReportRun run = new ReportRun(report, filter, when instanceof When.EveryClose ? sink : null);
        StateMachine end = DayReplay.run(replay, when, run, false);
        String member = filter.member();
        if (member != null && end.statements().events(member).isEmpty()) {
            throw new QueryException("UNKNOWN_MEMBER", "there is no member " + TextLine.excerpt(member) + " by then");
        }
        if (run.latest != null) {
            run.latest.forEach(sink);
        } else if (end.statements().lastClosedDay() == null && !(when instanceof When.Now)) {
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
        if (stream == null) {
            latest = rows.apply(state).toList();
        } else {
            rows.apply(state).forEachOrdered(stream);
        }
    }
}
