package io.novate.engine.handlers.options;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.CancelDenialDecoder;
import io.novate.codecs.sbe.CancelExerciseDecoder;
import io.novate.codecs.sbe.DenyExerciseDecoder;
import io.novate.codecs.sbe.ExerciseDecoder;
import io.novate.codecs.sbe.ExerciseRefusedEncoder;
import io.novate.codecs.sbe.ExerciseStyle;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RefuseExerciseDecoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.options.ExerciseNotices;
import io.novate.engine.options.ExerciseNotices.Kind;
import io.novate.engine.options.NoticeList;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Parameter;

/** Takes members' exercise requests (TCH 406.01) and denials of automatic exercise (406.02), and cancels them. */
public final class ExerciseHandler {
    private final Market market;

    public ExerciseHandler(Market market) {
        this.market = market;
    }

    /** Records a request to exercise long options at today's close (TCH 406.01). */
    public void onExercise(ExerciseDecoder request, Command command) {
        addNotice(command, Kind.REQUEST, request.id(), request.account(), request.series(), request.qty());
    }

    /** Records that some long options must not be exercised automatically at expiry (TCH 406.02). */
    public void onDenyExercise(DenyExerciseDecoder denial, Command command) {
        addNotice(command, Kind.DENIAL, denial.id(), denial.account(), denial.series(), denial.qty());
    }

    /** Removes a pending exercise request, if the day's cut-off time has not passed (TCH 406.01). */
    public void onCancelExercise(CancelExerciseDecoder cancel, Command command) {
        cancelNotice(command, Kind.REQUEST, cancel.account(), cancel.exercise());
    }

    /** Removes a pending denial, if the day's cut-off time has not passed (TCH 406.02). */
    public void onCancelDenial(CancelDenialDecoder cancel, Command command) {
        cancelNotice(command, Kind.DENIAL, cancel.account(), cancel.denial());
    }

    private void addNotice(Command command, Kind kind, String id, String accountId, String seriesId, long qty) {
        Account account = market.accounts.account(accountId, command);
        Series series = market.listings.series().require(seriesId);
        market.idempotency.applyOnce(command, account.member(), () -> {
            // A denial can stay pending after the idempotency log has forgotten its id. Without this check, a repeat
            // would deny twice as many contracts.
            if (market.notices.isPending(account, kind, id)) {
                throw new CommandRejectedException(
                        Reason.ID_REUSED, KebabCase.of(kind) + " " + id + " still stands; choose another id");
            }
            checkSeries(kind, series, market.days.requireOpen());
            checkHeld(kind, account, series, Fixed.quantity(qty));
            checkCutOff(command);
            command.accept();
            ExerciseNotices.Notice notice = new ExerciseNotices.Notice(kind, id, qty);
            market.history.add(series, new Step.Noticed(account, notice));
            market.notices.add(account, series, notice);
        });
    }

    private void checkSeries(Kind kind, Series series, int today) {
        if (!series.isOption()) {
            throw new CommandRejectedException(
                    Reason.NOT_AN_OPTION, series.id() + " is a future, which is not exercised");
        }
        market.listings.checkUnsettled(series);
        boolean european = series.product().terms().exercise() == ExerciseStyle.EUROPEAN;
        if (kind == Kind.REQUEST && european && !series.expiresBy(today)) {
            throw new CommandRejectedException(
                    Reason.NOT_EXERCISE_DAY,
                    series.id() + " is European, and can be exercised only on "
                            + BusinessDays.text(series.terms().expiry()));
        }
    }

    /**
     * Rejects a notice for more longs than are free of other notices. A denial only stops automatic exercise, so denied
     * contracts can still be requested.
     */
    private void checkHeld(Kind kind, Account account, Series series, long qty) {
        long held = market.positions.longQty(market.positions.find(account, series));
        long underNotice = held - new NoticeList(market.notices.of(account, series)).room(kind, held);
        if (qty > held - underNotice) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_POSITION,
                    account.id() + " is long " + held + " of " + series.id()
                            + (underNotice == 0 ? "" : ", with notices for " + underNotice) + ", so qty can be at most "
                            + Math.max(0, held - underNotice));
        }
    }

    private void cancelNotice(Command command, Kind kind, String accountId, String notice) {
        Account account = market.accounts.account(accountId, command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            checkCutOff(command);
            acceptAndRemove(command, account, kind, notice);
        });
    }

    /**
     * Removes an exercise request that the clearing house refuses, and tells the member (TCH 406.01). The contracts can
     * still be exercised automatically.
     */
    public void onRefuseExercise(RefuseExerciseDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            acceptAndRemove(command, account, Kind.REQUEST, given.exercise());
            account.member()
                    .beginEvent(command, new ExerciseRefusedEncoder())
                    .date(market.days.today())
                    .account(account.id().text())
                    .exercise(given.exercise());
        });
    }

    private void acceptAndRemove(Command command, Account account, Kind kind, String notice) {
        market.days.requireOpen();
        if (!market.notices.isPending(account, kind, notice)) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_INSTRUCTION,
                    account.id() + " has no pending " + KebabCase.of(kind) + " " + notice
                            + "; it may have been cancelled, or acted on at a close");
        }
        command.accept();
        market.notices.cancel(account, kind, notice);
        long elsewhere = market.notices
                .pending()
                .filter(other -> other.account().member() == account.member()
                        && other.denial() == (kind == Kind.DENIAL)
                        && other.id().equals(notice))
                .mapToLong(ExerciseNotices.Pending::qty)
                .sum();
        market.history.addForEverySeries(new Step.NoticeWithdrawn(account, kind, notice, elsewhere));
    }

    private void checkCutOff(Command command) {
        if (command.record().timeNs() > market.rulebook.timeOn(market.days.requireOpen(), Parameter.EXERCISE_TIME)) {
            throw new CommandRejectedException(Reason.PAST_CUT_OFF, "today's time for exercise notices has passed");
        }
    }
}
