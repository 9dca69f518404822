package io.novate.engine.handlers.accounts;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Category;
import io.novate.codecs.sbe.ClearingAgreementDecoder;
import io.novate.codecs.sbe.MemberDecoder;
import io.novate.codecs.sbe.MemberStatus;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.ReinstateDecoder;
import io.novate.codecs.sbe.RetireDecoder;
import io.novate.codecs.sbe.StatusChangedEncoder;
import io.novate.codecs.sbe.SuspendDecoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Register;
import io.novate.engine.market.Market;
import io.novate.engine.rulebook.Limit;
import java.util.Set;

/** Admits participants, records their clearing agreements (SEOCH 1.3), and suspends them (TCH 402). */
public final class MemberHandler {
    private final Market market;
    private final Register<Member> members;

    public MemberHandler(Market market) {
        this.market = market;
        this.members = market.accounts.members();
    }

    /**
     * Admits a participant, as a direct one unless a category is given (SEOCH 1.3). A repeat with the same category is
     * a duplicate.
     */
    public void onMember(MemberDecoder given, Command command) {
        Category category = given.category() == Category.NULL_VAL ? Category.DIRECT : given.category();
        Member existing = members.find(given.id());
        if (existing == null) {
            Limit.MEMBERS.check(market.rulebook, members.size() + 1L);
            command.accept();
            market.accounts.admit(given.id(), category, 0);
        } else if (existing.category() == category) {
            command.acceptAsDuplicate();
        } else {
            throw members.reused(given.id());
        }
    }

    /**
     * Starts or ends the agreement by which a general clearer clears for a non-clearing participant (SEOCH 1.3). A
     * participant has one clearer at a time.
     */
    public void onClearingAgreement(ClearingAgreementDecoder given, Command command) {
        Member participant = members.require(given.member());
        Member general = members.require(given.clearer());
        if (participant.clears() || general.category() != Category.GENERAL) {
            throw new CommandRejectedException(
                    Reason.WRONG_CATEGORY, "an agreement is between a non-clearing member and a general clearer");
        }
        Member currentClearer = participant.clearer();
        boolean ends = given.end() == YesNo.YES;
        if (ends ? currentClearer != general : currentClearer != null && currentClearer != general) {
            throw new CommandRejectedException(
                    Reason.NO_CLEARING_AGREEMENT,
                    participant
                            + (currentClearer == null
                                    ? " has no agreement to end"
                                    : " clears through " + currentClearer + "; end that first"));
        }
        if (ends
                && general.accounts().stream()
                        .anyMatch(account -> account.isOpen()
                                && account.terms().participant() == participant
                                && (account.type() != AccountType.SUSPENSE
                                        || market.positions
                                                .of(account)
                                                .findAny()
                                                .isPresent()))) {
            throw new CommandRejectedException(
                    Reason.STILL_IN_USE, participant + " has open accounts; close them first");
        }
        command.accept();
        participant.clearer(ends ? null : general);
    }

    /**
     * Suspends a member (TCH 402(3)). Its trades are still novated, because the clearing house is bound as soon as they
     * are made (TCH 401).
     */
    public void onSuspend(SuspendDecoder given, Command command) {
        changeStatus(command, given.member(), Set.of(MemberStatus.ACTIVE), MemberStatus.SUSPENDED);
    }

    /** Records a member's notice to retire. Its trades are still novated, and each puts its retirement off. */
    public void onRetire(RetireDecoder given, Command command) {
        changeStatus(command, given.member(), Set.of(MemberStatus.ACTIVE), MemberStatus.RETIRING);
    }

    /** Makes a suspended or retiring member active again. */
    public void onReinstate(ReinstateDecoder given, Command command) {
        changeStatus(
                command, given.member(), Set.of(MemberStatus.SUSPENDED, MemberStatus.RETIRING), MemberStatus.ACTIVE);
    }

    private void changeStatus(Command command, String id, Set<MemberStatus> from, MemberStatus to) {
        Member member = market.accounts.clearingMember(id, command);
        market.idempotency.applyOnce(command, member, () -> {
            if (!from.contains(member.status())) {
                throw new CommandRejectedException(Reason.WRONG_STATE, member + " is " + KebabCase.of(member.status()));
            }
            command.accept();
            setStatus(command, member, to);
        });
    }

    public void setStatus(Command command, Member member, MemberStatus status) {
        member.status(status);
        market.retirements.remove(member);
        member.accounts().forEach(market.accounts::index);
        member.beginEvent(command, new StatusChangedEncoder())
                .date(market.days.today())
                .status(status);
    }
}
