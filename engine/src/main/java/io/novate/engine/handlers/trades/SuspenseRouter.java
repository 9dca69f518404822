package io.novate.engine.handlers.trades;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.handlers.accounts.AccountHandler;
import io.novate.engine.handlers.booking.MoveChecks;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import io.novate.engine.trades.TradeMessage;
import org.jspecify.annotations.Nullable;

/**
 * Finds the account for a side of a trade that cannot go to the account that it names. If the side's member is known,
 * the trade is still novated, into that member's suspense account (the end of TCH 403.03).
 */
final class SuspenseRouter {
    private final Market market;
    private final Accounts accounts;

    /** Where one side of a trade goes: to the account or, if that is null, to one of the member's suspense accounts.
     *
     * @param named the account that the trade named, if there is one with that id
     */
    record Placing(
            Member member,
            @Nullable Account account,
            @Nullable Account named) {
        Placing {
            member.principal().checkHasNotLeft();
        }
    }

    SuspenseRouter(Market market) {
        this.market = market;
        this.accounts = market.accounts;
    }

    /**
     * Returns whether a side of a trade can go to the account that it names with no further checks. It allocates
     * nothing.
     */
    boolean canBookDirectly(TradeMessage trade, boolean isBuyer, int account) {
        return accounts.takesAnyTrade(account)
                && (!trade.namesMember(isBuyer)
                        || accounts.members().numberOf(trade.bytes(), trade.memberAt(isBuyer))
                                == accounts.memberOf(account));
    }

    /**
     * Returns whether a side of a repeated trade is for the member that the first trade was booked to. The trade log
     * keeps only the account, so the member is found from that.
     */
    boolean isSameMember(TradeMessage trade, boolean isBuyer, int booked) {
        Account first = accounts.accounts().get(booked);
        if (!trade.namesMember(isBuyer)) {
            Account named = accounts.accounts().find(trade.text(isBuyer ? trade.buyerAt() : trade.sellerAt()));
            return named != null && named.member() == first.member();
        }
        Member named = accounts.members().find(trade.text(trade.memberAt(isBuyer)));
        return named != null
                && (named == first.member()
                        || named == first.terms().participant()
                        || named.clearer() == first.member());
    }

    /**
     * Decides where one side of a trade goes, without changing anything. If the trade does not name the side's member,
     * only a closed account leads to suspense, and any other unsuitable account rejects the trade.
     */
    Placing route(TradeMessage trade, boolean isBuyer, Series series, boolean night) {
        String id = trade.text(isBuyer ? trade.buyerAt() : trade.sellerAt());
        Account account = accounts.accounts().find(id);
        CommandRejectedException rejection = account == null
                ? accounts.accounts().unknown(id)
                : rejectionFor(account, trade, isBuyer, series, night);
        if (trade.namesMember(isBuyer)) {
            Member named = accounts.members().require(trade.text(trade.memberAt(isBuyer)));
            return new Placing(
                    named,
                    rejection == null && requireNonNull(account).member() == named.principal() ? account : null,
                    account);
        }
        if (rejection != null && (account == null || account.isOpen())) {
            throw rejection;
        }
        Member participant = requireNonNull(account).terms().participant();
        return new Placing(
                participant != null && participant.clearer() == account.member() ? participant : account.member(),
                rejection == null ? account : null,
                account);
    }

    private @Nullable CommandRejectedException rejectionFor(
            Account account, TradeMessage trade, boolean isBuyer, Series series, boolean night) {
        if (!account.isOpen()) {
            return new CommandRejectedException(Reason.ACCOUNT_CLOSED, account + " has been closed");
        }
        if (account.type() == AccountType.APT) {
            return MoveChecks.noPositions(account);
        }
        boolean onlyCloses = !night
                && trade.buyerCloses()
                && trade.qty() <= market.positions.shortQty(market.positions.find(account, series));
        return isBuyer && account.type() == AccountType.CLIENT_OFFSET_CLAIM && !onlyCloses
                ? Rebooking.longNotAllowed(account)
                : null;
    }

    /**
     * Returns the number of the account that a side goes to. It may open a suspense account, so call it only after the
     * trade has passed its checks.
     */
    int findOrOpenAccount(Placing placing) {
        if (placing.account != null) {
            return placing.account.number();
        }
        boolean namedOwnAccount = placing.named != null && placing.named.member() == placing.member;
        return (namedOwnAccount
                        ? market.rules().moves().suspenseFor(requireNonNull(placing.named))
                        : new AccountHandler(market).suspense(placing.member))
                .number();
    }
}
