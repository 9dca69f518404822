package io.novate.engine.handlers.booking;

import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.NoticeChangedEncoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.options.ExerciseNotices.Kind;
import io.novate.engine.options.ExerciseNotices.Notice;
import io.novate.engine.products.Series;
import java.util.List;
import java.util.function.Predicate;

/** Changes exercise requests and denials because their contracts have moved or gone, and tells the members. */
public final class NoticeChanges {
    private final Market market;
    private final Command command;
    private final Cause cause;

    public NoticeChanges(Market market, Command command, Cause cause) {
        this.market = market;
        this.command = command;
        this.cause = cause;
    }

    /** Takes up to a number of contracts off some of an account's notices, and returns what it took from each. */
    public List<Notice> take(Account account, Series series, Predicate<Notice> which, long qty) {
        List<Notice> taken = market.notices.take(account, series, which, qty);
        taken.forEach(notice -> announce(account, series, notice, -notice.qty()));
        return taken;
    }

    /** Works like {@link #take}, and records what has ended, so that a cancellation can give it back. */
    public void end(Account account, Series series, Predicate<Notice> which, long qty) {
        for (Notice ended : take(account, series, which, qty)) {
            market.history.add(
                    series,
                    new Step.NoticeEnded(
                            account,
                            ended,
                            market.notices.of(account, series),
                            cause == Cause.CANCELLATION ? Step.Ending.CANCELLATION : Step.Ending.MOVE));
        }
    }

    public void add(Account account, Series series, Notice notice) {
        market.notices.add(account, series, notice.kind(), notice.id(), notice.qty());
        announce(account, series, notice, notice.qty());
    }

    private void announce(Account account, Series series, Notice notice, long change) {
        account.member()
                .beginEvent(command, new NoticeChangedEncoder())
                .date(market.days.today())
                .account(account.id().text())
                .series(series.id().text())
                .notice(notice.id())
                .denial(Command.yesNo(notice.kind() == Kind.DENIAL))
                .qty(change)
                .cause(cause);
    }
}
