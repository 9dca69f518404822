package io.novate.engine.handlers.booking;

import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.NoticeChangedEncoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.market.Market;
import io.novate.engine.market.MoveRules;
import io.novate.engine.options.ExerciseNotices.Kind;
import io.novate.engine.options.ExerciseNotices.Notice;
import io.novate.engine.options.NoticeList;
import io.novate.engine.products.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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

    /** Takes the notices of longs that have moved. They go to the new account if the owner is the same. */
    public void follow(MoveRules.Move move, long longsLeft) {
        Series series = move.series();
        NoticeList left = new NoticeList(market.notices.of(move.from(), series));
        List<Notice> taken = left.takeForMove(move.qty(), longsLeft);
        market.notices.replace(move.from(), series, left.all());
        taken.forEach(notice -> announce(move.from(), series, notice, -notice.qty()));
        for (Notice notice : move.sameOwner() ? taken : List.<Notice>of()) {
            market.notices.add(move.to(), series, notice);
            announce(move.to(), series, notice, notice.qty());
        }
    }

    /** Replaces an account's notices in a series, and reports the net change to each. */
    public void replace(Account account, Series series, List<Notice> notices) {
        Map<Notice, Long> changes = new LinkedHashMap<>();
        market.notices.of(account, series).forEach(old -> changes.merge(old.withQty(0), -old.qty(), Long::sum));
        notices.forEach(notice -> changes.merge(notice.withQty(0), notice.qty(), Long::sum));
        changes.values().removeIf(change -> change == 0);
        market.notices.replace(account, series, notices);
        changes.forEach((notice, change) -> announce(account, series, notice, change));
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
