package io.novate.engine.handlers.delivery;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.AppointDecoder;
import io.novate.codecs.sbe.ApprovePartyDecoder;
import io.novate.codecs.sbe.PartyKind;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.delivery.ApprovedParties;
import io.novate.engine.market.Market;

/** Approves vault operators, agents, facilitators and assayers, and records which of them a member appoints. */
public final class ApprovedPartyHandler {
    private final Market market;
    private final ApprovedParties parties;

    public ApprovedPartyHandler(Market market) {
        this.market = market;
        this.parties = market.parties;
    }

    /** Adds a party to the clearing house's approved list, or revokes its approval (TCH 410.08). */
    public void onApproveParty(ApprovePartyDecoder given, Command command) {
        PartyKind known = parties.kindOf(given.party());
        if (known != null && known != given.kind()) {
            throw new CommandRejectedException(
                    Reason.ID_REUSED, given.party() + " is approved as a " + KebabCase.of(known) + "; use another id");
        }
        boolean revoke = given.revoke() == YesNo.YES;
        if (revoke && known == null) {
            throw notApproved(given.party());
        }
        command.accept();
        if (revoke) {
            parties.revoke(given.party());
        } else {
            parties.approve(given.party(), given.kind());
        }
    }

    /** Starts or ends a member's appointment of an approved party (TCH 410.08). */
    public void onAppoint(AppointDecoder given, Command command) {
        Member member = market.accounts.clearingMember(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            if (parties.kindOf(given.party()) == null) {
                throw notApproved(given.party());
            }
            command.accept();
            if (given.end() == YesNo.YES) {
                parties.dismiss(member, given.party());
            } else {
                parties.appoint(member, given.party());
            }
        });
    }

    private static CommandRejectedException notApproved(String party) {
        return new CommandRejectedException(
                Reason.UNKNOWN_PARTY, party + " is not on the clearing house's list; see approve-party");
    }
}
