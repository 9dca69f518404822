package io.novate.replay.audit;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.Statements;
import io.novate.replay.DayReplay;
import io.novate.replay.QueryException;
import io.novate.replay.Replay;
import io.novate.replay.ReplayTarget;
import io.novate.replay.StateMachine;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Shows the commands and the arithmetic behind one account's figures on one day. */
public final class Explanation implements DayReplay.Visitor {
    private final String account;
    private final Set<Subject> subjects;
    private final AccountHistory history;
    private final RedactionPolicy redaction;
    private final List<String> lines = new ArrayList<>();

    /** What can be explained. */
    public enum Subject {
        POSITION,
        CASH,
        MARGIN,
        STRESS,
        WATERFALL
    }

    private Explanation(String account, Set<Subject> subjects, RedactionPolicy redaction) {
        this.redaction = redaction;
        this.account = account;
        this.subjects = subjects;
        this.history = new AccountHistory(account, redaction);
    }

    public static List<String> of(
            Replay replay, ReplayTarget target, String account, Set<Subject> subjects, RedactionPolicy redaction) {
        Explanation explanation = new Explanation(account, subjects, redaction);
        StateMachine end = DayReplay.run(replay, target, explanation, true);
        if (!explanation.lines.isEmpty()) {
            return explanation.lines;
        }
        if (end.statements().account(account) == null || end.statements().lastClosedDay() != null) {
            throw new QueryException(
                    "UNKNOWN_ACCOUNT", "there is no account " + TextLine.excerpt(account) + " by then");
        }
        throw new QueryException("UNKNOWN_DAY", "no business day has closed yet; --as-of now explains the open day");
    }

    @Override
    public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        history.onCommand(state, record, output, firstEvent);
    }

    @Override
    public void visit(StateMachine state) {
        Statements statements = state.statements();
        AccountName name = statements.account(account);
        lines.clear();
        if (name == null || !redaction.maySee(name)) {
            return;
        }
        LocalDate date = statements.currentDay();
        lines.add(name.id() + ", a " + KebabCase.of(name.side()) + " account of " + name.member()
                + (date == null ? "" : ", on " + date) + ", as of command #" + state.sequence());
        for (Subject subject : EnumSet.copyOf(subjects)) {
            lines.add("");
            lines.add(subject.name());
            switch (subject) {
                case POSITION -> PositionExplanation.write(history, lines::add);
                case CASH -> CashExplanation.write(history, statements, lines::add);
                case MARGIN -> new MarginExplanation(history, statements, lines::add).write(name);
                case WATERFALL -> WaterfallExplanation.write(name, statements, lines::add);
                case STRESS -> new StressExplanation(history, statements, lines::add).write(name);
            }
        }
    }
}
