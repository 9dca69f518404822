package io.novate.engine.handlers.reservefund;

import io.novate.codecs.sbe.MemberStatus;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.handlers.accounts.MemberHandler;
import io.novate.engine.market.Market;

/** Retires the members that have given notice, once nothing that they did can still make them liable. */
public final class RetirementHandler {
    private final Market market;

    public RetirementHandler(Market market) {
        this.market = market;
    }

    /** A trade can be cancelled until it leaves the window, so a member must have had no business for longer. */
    public void atClose(Command command) {
        for (Member member : market.accounts.members().all()) {
            if (member.status() == MemberStatus.RETIRING
                    && market.retirements.count(member, hasBusiness(member)) > market.rulebook.windowDays()) {
                new MemberHandler(market).setStatus(command, member, MemberStatus.RETIRED);
                new TopUpHandler(market).onLeaving(command, member);
            }
        }
    }

    private boolean hasBusiness(Member member) {
        return member.accounts().stream()
                        .anyMatch(account ->
                                market.positions.of(account).findAny().isPresent()
                                        || market.night.names(account)
                                        || market.deliveries.involves(account)
                                        || market.obligations.involves(account))
                || market.balances.of(member).anyMatch(balance -> balance.cash() < 0)
                || market.accounts.members().all().stream().anyMatch(participant -> participant.clearer() == member)
                || market.bookings.all().stream()
                        .anyMatch(booking -> booking.account().member() == member)
                || market.trades.since(market.days.today()).stream()
                        .anyMatch(day -> day.stream(trade -> market.accounts.memberOf(trade.buyer()) == member.number()
                                        || market.accounts.memberOf(trade.seller()) == member.number())
                                .findAny()
                                .isPresent());
    }
}
