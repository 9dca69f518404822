package io.novate.engine.vault;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.AppointDecoder;
import io.novate.codecs.sbe.ApprovePartyDecoder;
import io.novate.codecs.sbe.PartyKind;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.YesNo;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.Refusal;
import io.novate.engine.market.Market;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The vault operators, agents, facilitators and assayers that the house has approved, and those each member appoints.
 */
public final class Parties {
    private final SortedMap<String, PartyKind> approved = new TreeMap<>();
    private final SortedMap<Integer, SortedSet<String>> appointed = new TreeMap<>();

    public void onApproveParty(ApprovePartyDecoder given, Command command) {
        PartyKind known = approved.get(given.party());
        if (known != null && known != given.kind()) {
            throw new Refusal(
                    Reason.ID_REUSED, given.party() + " is approved as a " + KebabCase.of(known) + "; use another id");
        }
        boolean revoke = given.revoke() == YesNo.YES;
        if (revoke && known == null) {
            throw notApproved(given.party());
        }
        command.accept();
        approved.compute(given.party(), (party, old) -> revoke ? null : given.kind());
        if (revoke) {
            List.copyOf(appointed.keySet()).forEach(member -> dismiss(member, given.party()));
        }
    }

    public void onAppoint(AppointDecoder given, Command command, Market market) {
        Member member = market.accounts.clearingMember(given.member(), command);
        market.instructions.once(command, member, () -> {
            if (!approved.containsKey(given.party())) {
                throw notApproved(given.party());
            }
            command.accept();
            if (given.end() == YesNo.YES) {
                dismiss(member.number(), given.party());
            } else {
                appointed
                        .computeIfAbsent(member.number(), number -> new TreeSet<>())
                        .add(given.party());
            }
        });
    }

    private void dismiss(int member, String party) {
        appointed.computeIfPresent(
                member, (number, parties) -> parties.remove(party) && parties.isEmpty() ? null : parties);
    }

    private static Refusal notApproved(String party) {
        return new Refusal(Reason.UNKNOWN_PARTY, party + " is not on the clearing house's list; see approve-party");
    }

    private List<String> of(Member member, PartyKind kind) {
        return appointed.getOrDefault(member.number(), Collections.emptySortedSet()).stream()
                .filter(party -> approved.get(party) == kind)
                .toList();
    }

    /** Refuses a party that the member has not appointed as that kind. Naming none is allowed. */
    public void check(Member member, PartyKind kind, String party) {
        if (!party.isEmpty() && !of(member, kind).contains(party)) {
            throw new Refusal(
                    Reason.UNKNOWN_PARTY,
                    member + " has not appointed " + party + " as its " + KebabCase.of(kind) + "; see appoint");
        }
    }

    /** The vault that goods go into. Until any is approved there is one, with no name. */
    String vaultFor(Member member, String named) {
        check(member, PartyKind.VAULT_OPERATOR, named);
        if (!named.isEmpty() || !approved.containsValue(PartyKind.VAULT_OPERATOR)) {
            return named;
        }
        List<String> vaults = of(member, PartyKind.VAULT_OPERATOR);
        if (vaults.size() != 1) {
            throw new Refusal(
                    Reason.UNKNOWN_PARTY,
                    member + " has appointed " + vaults.size() + " vault operators; appoint one, or name one as vault");
        }
        return vaults.get(0);
    }

    public void write(StateWriter out) {
        out.each(approved.entrySet(), party -> out.text(party.getKey()).constant(party.getValue()));
        out.each(appointed.entrySet(), member -> out.number(member.getKey()).each(member.getValue(), out::text));
    }

    public void read(StateReader in) {
        in.each(() -> approved.put(in.text(), in.constant(PartyKind.class)));
        in.each(() -> appointed.put(in.smallNumber(), new TreeSet<>(in.list(in::text))));
    }
}
