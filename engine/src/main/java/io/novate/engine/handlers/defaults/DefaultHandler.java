package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.DeclareDefaultDecoder;
import io.novate.codecs.sbe.MemberStatus;
import io.novate.codecs.sbe.OfferState;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.defaults.Default;
import io.novate.engine.handlers.accounts.MemberHandler;
import io.novate.engine.handlers.amendments.OfferHandler;
import io.novate.engine.handlers.reservefund.TopUpHandler;
import io.novate.engine.market.Market;

/** Declares a member in default. */
public final class DefaultHandler {
    private final Market market;

    public DefaultHandler(Market market) {
        this.market = market;
    }

    /**
     * Puts a member in default, which stops its own commands, its trades and its withdrawals. Offers from it and to it
     * are withdrawn.
     */
    public void onDeclareDefault(DeclareDefaultDecoder given, Command command) {
        Member member = market.accounts.clearingMember(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            member.checkNotInDefault();
            if (market.days.current() == BusinessDays.NONE || !market.fund.hasCurrency()) {
                throw new CommandRejectedException(
                        Reason.WRONG_STATE, "nothing has been cleared yet; suspend the member instead");
            }
            command.accept();
            Default declared = market.defaults.declare(member);
            new MemberHandler(market).setStatus(command, member, MemberStatus.DEFAULTED);
            new OfferHandler(market)
                    .end(command, OfferState.WITHDRAWN, offer -> offer.giver() == member || offer.taker() == member);
            market.rules().deliveries().onDefaultDeclared(command, member);
            new TopUpHandler(market).onLeaving(command, member);
            market.rules().defaults().onDeclared(declared);
        });
    }
}
