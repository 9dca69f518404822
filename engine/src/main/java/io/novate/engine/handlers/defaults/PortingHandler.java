package io.novate.engine.handlers.defaults;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.AcceptPortDecoder;
import io.novate.codecs.sbe.PortDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.defaults.Default;
import io.novate.engine.market.Market;
import java.util.OptionalLong;

/** Moves a defaulter's clients to other members, each account whole and with its share of the client collateral. */
public final class PortingHandler {
    private final Market market;

    public PortingHandler(Market market) {
        this.market = market;
    }

    /**
     * Records, or cancels, a member's consent to take one of a defaulter's client accounts into an account of its own.
     * The member names only its own account, so it learns nothing of the defaulter's other clients.
     */
    public void onAcceptPort(AcceptPortDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            Default declared =
                    market.defaults.requireOpen(market.accounts.members().require(given.defaulter()));
            checkCanTake(account);
            command.accept();
            declared.consent(account, given.cancel() != YesNo.YES);
        });
    }

    private static void checkCanTake(Account account) {
        account.requireOpen().member().checkActive();
        checkIsClientAccount(account);
    }

    private static void checkIsClientAccount(Account account) {
        if (account.side() != Side.CLIENT) {
            throw new CommandRejectedException(
                    Reason.MOVE_NOT_ALLOWED, account + " is not a client account, and only clients are ported");
        }
    }

    /**
     * Moves a client account's positions, exercise notices and share of collateral to an account whose member has
     * consented, and closes the old account.
     */
    public void onPort(PortDecoder given, Command command) {
        Account from = market.accounts.account(given.source(), command);
        market.idempotency.applyOnce(command, from.member(), () -> {
            market.days.requireOpen();
            Default declared = market.defaults.requireOpen(from.member());
            Account to = market.accounts.account(given.target(), command);
            checkIsClientAccount(from.requireOpen());
            checkCanTake(to);
            if (!declared.hasConsent(to)) {
                throw new CommandRejectedException(
                        Reason.NO_CONSENT,
                        to.member() + " has not agreed to take an account into " + to + "; it must send accept-port");
            }
            if (market.night.names(from)) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE, from + " has a night session's trades; port it once their day has opened");
            }
            market.rules().moves().checkPort(from, to);
            market.rules()
                    .defaults()
                    .port(
                            command,
                            from,
                            to,
                            Decimals.isPresent(given.share())
                                    ? OptionalLong.of(Fixed.share(given.share(), "share"))
                                    : OptionalLong.empty());
            declared.consent(to, false);
        });
    }
}
