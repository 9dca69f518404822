package io.novate.engine.handlers.booking;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.CommandRejectedException;

/** The rules on which accounts a member may move trades and positions between (SEOCH 1.5.1). */
public final class MoveChecks {
    private MoveChecks() {}

    public static void check(Account from, Account to) {
        to.requireOpen();
        if (from != to && (to.type() == AccountType.SINK || to.type() == AccountType.SUSPENSE)) {
            throw refuse("only the clearing house puts business into a " + KebabCase.of(to.type()) + " account");
        }
        if (from.type() == AccountType.SINK && to.type() == AccountType.DAILY) {
            throw refuse("what is in a sink account cannot go back to a daily account");
        }
        if (to.type() == AccountType.APT) {
            throw noPositions(to);
        }
    }

    /** Returns the rejection for putting a position into an APT (average price trading) account. */
    public static CommandRejectedException noPositions(Account apt) {
        return refuse(apt + " is an APT account, which holds no positions");
    }

    public static CommandRejectedException refuse(String why) {
        return new CommandRejectedException(Reason.MOVE_NOT_ALLOWED, why);
    }
}
