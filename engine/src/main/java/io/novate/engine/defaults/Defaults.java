package io.novate.engine.defaults;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.DeclareDefaultDecoder;
import io.novate.codecs.sbe.MemberStatus;
import io.novate.codecs.sbe.OfferState;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Member;
import io.novate.engine.accounts.MemberDesk;
import io.novate.engine.amendments.OfferDesk;
import io.novate.engine.base.Command;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Refusal;
import io.novate.engine.calls.Calls;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.Cover;
import io.novate.engine.collateral.Covers;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.reservefund.TopUps;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Every default that has been declared, oldest first. */
public final class Defaults {
    private final Map<Member, Default> defaults = new LinkedHashMap<>();
    /** What each collateral account has lost, from the last close that its member came to with no call outstanding. */
    private final Map<Cover, Long> lost = new HashMap<>();

    public Collection<Default> all() {
        return Collections.unmodifiableCollection(defaults.values());
    }

    public boolean isOpen(Member member) {
        Default declared = defaults.get(member);
        return declared != null && declared.isOpen();
    }

    public Default requireOpen(Member member) {
        if (!isOpen(member)) {
            throw new Refusal(
                    Reason.NOT_IN_DEFAULT,
                    member
                            + (member.isInDefault()
                                    ? "'s default has been settled"
                                    : " has not been declared in default"));
        }
        return requireNonNull(defaults.get(member));
    }

    /** The member's own commands, its trades and its withdrawals all stop. */
    public void onDeclareDefault(DeclareDefaultDecoder given, Command command, Market market) {
        Member member = market.accounts.clearingMember(given.member(), command);
        market.instructions.once(command, member, () -> {
            member.checkNotInDefault();
            if (market.days.current() == BusinessDays.NONE || !market.fund.hasCurrency()) {
                throw new Refusal(Reason.WRONG_STATE, "nothing has been cleared yet; suspend the member instead");
            }
            command.accept();
            defaults.put(member, new Default(member));
            new MemberDesk(market).setStatus(command, member, MemberStatus.DEFAULTED);
            new OfferDesk(market)
                    .end(command, OfferState.WITHDRAWN, offer -> offer.giver() == member || offer.taker() == member);
            new TopUps(market).onDefault(command, member);
        });
    }

    /** Counts gains and losses, as against collateral that comes and goes. */
    public void onPosted(Cover cover, Posting posting) {
        Ledger.Purpose purpose = Ledger.Purpose.of(posting.kind());
        if (purpose != Ledger.Purpose.BANK && purpose != Ledger.Purpose.ASSETS && posting.kind() != CashKind.PORTING) {
            lost.merge(cover, -posting.amount(), Exact::saturatedSum);
        }
    }

    long lost(Cover cover) {
        return lost.getOrDefault(cover, 0L);
    }

    /** Before a close posts its cash. */
    public void forgetLossesMet(Calls calls) {
        Set<Member> called = calls.all().stream()
                .filter(call -> call.isDue() || call.isHeld())
                .map(call -> call.cover().member())
                .collect(Collectors.toSet());
        lost.keySet().removeIf(cover -> !called.contains(cover.member()) && !isOpen(cover.member()));
    }

    public void write(StateWriter out, Covers covers) {
        out.each(covers.all().stream().filter(lost::containsKey).toList(), cover -> {
            cover.owner().write(out);
            out.text(cover.currency().code()).number(lost(cover));
        });
        out.each(defaults.values(), declared -> declared.write(out));
    }

    public void read(StateReader in, Market market) {
        in.each(() -> lost.put(
                market.covers.of(CollateralAccount.read(in, market.accounts.members()), Currency.of(in.text())),
                in.number()));
        in.list(() -> Default.read(in, market)).forEach(declared -> defaults.put(declared.member(), declared));
    }
}
