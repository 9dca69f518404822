package io.novate.engine.calls;

import io.novate.codecs.sbe.CallStatus;
import io.novate.engine.base.Exact;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.rulebook.Rulebook;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a call's debt apart from its margin part. A debt ends only when cash is credited. The margin part also ends
 * when the risk or a mistaken mark does. Gains that are not posted lower neither, and no later call puts off a
 * deadline.
 */
enum CurrentCallRules implements CallRules {
    INSTANCE;

    @Override
    public long amountToCall(CollateralBalance balance, Rulebook rulebook, long outstanding) {
        return Math.max(balance.shortfall(rulebook), Math.max(balance.debt(), outstanding));
    }

    @Override
    public void onMade(Call call) {
        long debt = Math.min(call.outstanding(), call.balance().debt());
        call.instalments.add(call.dueNs(), debt, call.outstanding() - debt);
        call.cashSeen = call.balance().cash();
        update(call, call.inCash());
    }

    @Override
    public void schedule(Call call, long dueNs, @Nullable Call earlier, long nowNs) {
        call.instalments.schedule(dueNs, earlier == null ? new Instalments() : earlier.instalments, nowNs);
        long firstDueNs = call.instalments.firstDueNs(dueNs);
        call.release(firstDueNs, firstDueNs < dueNs && firstDueNs <= nowNs ? CallStatus.OVERDUE : CallStatus.OPEN);
    }

    /** A payment counts for what it brought in, or for the fall in what is needed if that is more. */
    @Override
    public void pay(Call call, Call.Funds before, Call.Funds after) {
        long cash = Math.max(0, Exact.saturatedSum(after.cash(), -before.cash()));
        long paid = Math.max(
                0,
                Math.max(
                        before.needed() - after.needed(),
                        Exact.saturatedSum(cash, after.nonCash() - before.nonCash())));
        long inCash = Math.max(0, call.inCash() - cash);
        payCash(call, Math.min(cash, paid));
        long payableInKind = call.instalments.debt() + call.instalments.margin() - inCash;
        call.instalments.payMargin(Math.max(0, Math.min(paid - cash, payableInKind)));
        if (before.needed() > 0 && after.needed() == 0 && call.balance().isComplete()) {
            call.instalments.limitMargin(0);
        }
        update(call, inCash);
    }

    @Override
    public void takeCredits(Call call) {
        long credit = Math.max(0, Exact.saturatedSum(call.balance().cash(), -call.cashSeen));
        payCash(call, credit);
        long inCash = Math.max(0, call.inCash() - credit);
        // A loss that was called during the day keeps its deadline when the close posts it.
        call.instalments.reclassifyAsDebt(
                Math.max(0, Math.min(call.balance().debt(), inCash) - call.instalments.debt()));
        update(call, inCash);
    }

    /** Cash pays the earliest instalment first. If that was margin, the cash has still lowered the debt by as much. */
    private static void payCash(Call call, long amount) {
        call.instalments.payCash(amount);
        call.instalments.reclassifyAsDebt(Math.min(0, call.balance().debt() - call.instalments.debt()));
        call.cashSeen = call.balance().cash();
    }

    @Override
    public void lower(Call call, Rulebook rulebook) {
        CollateralBalance balance = call.balance();
        if (balance.isComplete()) {
            call.instalments.limitMargin(balance.shortfallWithoutGains(rulebook) - call.instalments.debt());
            update(call, Math.min(call.inCash(), Math.max(0, -balance.equityWithoutGains())));
        }
    }

    private static void update(Call call, long inCash) {
        long debt = call.instalments.debt();
        long outstanding = debt + call.instalments.margin();
        call.setOutstanding(
                outstanding, Math.min(outstanding, Math.max(inCash, debt)), call.instalments.firstDueNs(call.dueNs()));
    }

    @Override
    public boolean lowersAtDeadline() {
        return true;
    }
}
