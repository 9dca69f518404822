package io.novate.engine.handlers.history;

import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.products.Series;

/** The reasons why a cancellation cannot be exact. Each message names the way forward. */
final class Obstacles {
    private static final String WAY_FORWARD =
            "; let the trade stand, and settle it between its two sides with adjust-cash and transfer";

    private Obstacles() {}

    static CommandRejectedException reopens(Account account) {
        return refuse("it would open a position in " + account + ", which has been closed out");
    }

    static CommandRejectedException auctioned(Account account) {
        return refuse("it would change what was auctioned from " + account);
    }

    static CommandRejectedException assigned(Series series) {
        return refuse("it would change an assignment of " + series + " to an account that had no part in it");
    }

    static CommandRejectedException sharesDue(Series series) {
        return refuse("it would change the shares that were due from exercising " + series);
    }

    static CommandRejectedException costsClients(Account account) {
        return refuse("a move into " + account + " would then have cost clients money (TCH 405.01)");
    }

    static CommandRejectedException unpriced(Series series) {
        return refuse("it would have exercised " + series + " on a day that had no underlying price");
    }

    static CommandRejectedException untraceable(Account account) {
        return refuse("what has happened to it in " + account + " depends on trades that are no longer kept");
    }

    static CommandRejectedException notSettledInCash(Series series) {
        return new CommandRejectedException(
                Reason.SERIES_EXPIRED, series + " ended with no cash settlement that could be reversed" + WAY_FORWARD);
    }

    private static CommandRejectedException refuse(String why) {
        return new CommandRejectedException(
                Reason.CANNOT_BE_UNDONE, "the trade cannot be cancelled, because " + why + WAY_FORWARD);
    }
}
