package io.novate.engine.calls;

import io.novate.codecs.RulesVersion;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.rulebook.Rulebook;
import org.jspecify.annotations.Nullable;

/** How much is called, when it is due, and what lowers it. {@link Calls} keeps the records and tells the members. */
interface CallRules {
    static CallRules of(RulesVersion rules) {
        return rules == RulesVersion.V1 ? Version1CallRules.INSTANCE : CurrentCallRules.INSTANCE;
    }

    /** The amount of a new call, given what is still outstanding of the one that it would replace. */
    long amountToCall(CollateralBalance balance, Rulebook rulebook, long outstanding);

    /** Sets up a call that has just been made. */
    void onMade(Call call);

    /** Sets the deadline of a call that is released, given the call that it replaces. */
    void schedule(Call call, long dueNs, @Nullable Call earlier, long nowNs);

    /** Counts a deposit, or another movement of collateral, towards a call. */
    void pay(Call call, Call.Funds before, Call.Funds after);

    /** Counts the cash that has been credited in any other way since the call was last looked at. */
    void takeCredits(Call call);

    /** Lowers a call as far as its reason has gone. It allocates nothing. */
    void lower(Call call, Rulebook rulebook);

    /** Whether a call is also lowered at and after its deadline, and not only by trades and later calls. */
    boolean lowersAtDeadline();
}
