package io.novate.engine.calls;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.CallStatus;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.rulebook.Rulebook;
import org.jspecify.annotations.Nullable;

/**
 * Calls under rules version 1. A call is one amount with one deadline. A passing mark can help to pay it, and a later
 * call can put off its deadline.
 */
enum Version1CallRules implements CallRules {
    INSTANCE;

    @Override
    public long amountToCall(CollateralBalance balance, Rulebook rulebook, long outstanding) {
        return balance.shortfall(rulebook);
    }

    @Override
    public void onMade(Call call) {
        // There are no instalments to set up.
    }

    @Override
    public void schedule(Call call, long dueNs, @Nullable Call earlier, long nowNs) {
        boolean overdue = earlier != null && earlier.dueNs() <= nowNs;
        call.release(overdue ? requireNonNull(earlier).dueNs() : dueNs, overdue ? CallStatus.OVERDUE : CallStatus.OPEN);
    }

    @Override
    public void pay(Call call, Call.Funds before, Call.Funds after) {
        long inCash = Math.max(0, call.inCash() - Math.max(0, after.cash() - before.cash()));
        long paid = Math.max(0, before.shortfall() - after.shortfall());
        call.setOutstanding(
                after.shortfall() == 0 ? 0 : Math.max(inCash, call.outstanding() - paid), inCash, call.dueNs());
    }

    @Override
    public void takeCredits(Call call) {
        // Only deposits pay a call.
    }

    @Override
    public void lower(Call call, Rulebook rulebook) {
        if (call.balance().cash() >= 0 && call.balance().shortfall(rulebook) == 0) {
            call.setOutstanding(0, 0, call.dueNs());
        }
    }

    @Override
    public boolean lowersAtDeadline() {
        return false;
    }
}
