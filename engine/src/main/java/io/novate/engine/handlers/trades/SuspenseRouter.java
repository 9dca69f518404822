package io.novate.engine.handlers.trades;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.handlers.accounts.AccountHandler;
import io.novate.engine.handlers.booking.MoveRules;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import io.novate.engine.trades.TradeMessage;
import org.jspecify.annotations.Nullable;

/**
 * Finds the account for a side of a trade that cannot go where it says. If its member is known, the trade is novated
 * all the same, into that member's suspense account (the end of TCH 403.03).
 */
final class SuspenseRouter {
    private final Market market;
    private final Accounts accounts;

    /** Where a side goes: to the account that it names or, if that is null, to the member's suspense account. */
    record Placing(Member member, @Nullable Account account) {
        Placing {
            member.principal().checkNotInDefault();
        }
    }

    SuspenseRouter(Market market) {
        this.market = market;
        this.accounts = market.accounts;
    }

    /** Whether a side goes to its account with no more ado. It allocates nothing. */
    boolean isPlain(TradeMessage trade, boolean buyers, int account) {
        return accounts.takesAnyTrade(account)
                && (!trade.namesMember(buyers)
                        || accounts.members().numberOf(trade.bytes(), trade.memberAt(buyers))
                                == accounts.memberOf(account));
    }

    /** Whether a side of a repeated trade is for the member that it was booked to. The log keeps only the account. */
    boolean isSameMember(TradeMessage trade, boolean buyers, int booked) {
        Account first = accounts.accounts().get(booked);
        if (!trade.namesMember(buyers)) {
            Account named = accounts.accounts().find(trade.text(buyers ? trade.buyerAt() : trade.sellerAt()));
            return named != null && named.member() == first.member();
        }
        Member named = accounts.members().find(trade.text(trade.memberAt(buyers)));
        return named != null
                && (named == first.member()
                        || named == first.terms().participant()
                        || named.clearer() == first.member());
    }

    Placing place(TradeMessage trade, boolean buyers, Series series, boolean night) {
        String id = trade.text(buyers ? trade.buyerAt() : trade.sellerAt());
        Account account = accounts.accounts().find(id);
        CommandRejectedException unfit =
                account == null ? accounts.accounts().unknown(id) : whyNot(account, trade, buyers, series, night);
        if (trade.namesMember(buyers)) {
            Member named = accounts.members().require(trade.text(trade.memberAt(buyers)));
            return new Placing(
                    named, unfit == null && requireNonNull(account).member() == named.principal() ? account : null);
        }
        if (unfit != null && (account == null || account.isOpen())) {
            throw unfit;
        }
        Member participant = requireNonNull(account).terms().participant();
        return new Placing(
                participant != null && participant.clearer() == account.member() ? participant : account.member(),
                unfit == null ? account : null);
    }

    private @Nullable CommandRejectedException whyNot(
            Account account, TradeMessage trade, boolean buyers, Series series, boolean night) {
        if (!account.isOpen()) {
            return new CommandRejectedException(Reason.ACCOUNT_CLOSED, account + " has been closed");
        }
        if (account.type() == AccountType.APT) {
            return MoveRules.noPositions(account);
        }
        boolean onlyCloses = !night
                && trade.buyerCloses()
                && trade.qty() <= market.positions.shortQty(market.positions.find(account, series));
        return buyers && account.type() == AccountType.CLIENT_OFFSET_CLAIM && !onlyCloses
                ? Rebooking.longNotAllowed(account)
                : null;
    }

    /** Once the trade has passed its checks. */
    int account(Placing placing) {
        return (placing.account != null ? placing.account : new AccountHandler(market).suspense(placing.member))
                .number();
    }
}
