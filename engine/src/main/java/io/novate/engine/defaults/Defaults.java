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
import io.novate.engine.base.Refusal;
import io.novate.engine.collateral.Cover;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.reservefund.TopUps;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Every default that has been declared, oldest first. */
public final class Defaults {
    private final Map<Member, Default> defaults = new LinkedHashMap<>();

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
            Default declared = new Default(member);
            defaults.put(member, declared);
            market.covers
                    .of(member)
                    .filter(cover -> cover.cash() < 0)
                    .forEach(cover -> declared.lose(cover, -cover.cash()));
            new MemberDesk(market).setStatus(command, member, MemberStatus.DEFAULTED);
            new OfferDesk(market)
                    .end(command, OfferState.WITHDRAWN, offer -> offer.giver() == member || offer.taker() == member);
            new TopUps(market).onDefault(command, member);
        });
    }

    /** Counts a defaulter's gains and losses, as against collateral that comes and goes. */
    public void onPosted(Cover cover, Posting posting) {
        Ledger.Purpose purpose = Ledger.Purpose.of(posting.kind());
        if (isOpen(cover.member())
                && purpose != Ledger.Purpose.BANK
                && purpose != Ledger.Purpose.ASSETS
                && posting.kind() != CashKind.PORTING) {
            requireOpen(cover.member()).lose(cover, -posting.amount());
        }
    }

    public void write(StateWriter out) {
        out.each(defaults.values(), declared -> declared.write(out));
    }

    public void read(StateReader in, Market market) {
        in.list(() -> Default.read(in, market)).forEach(declared -> defaults.put(declared.member(), declared));
    }
}
