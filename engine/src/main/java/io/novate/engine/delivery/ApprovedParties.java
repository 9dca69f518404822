package io.novate.engine.delivery;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.PartyKind;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.CommandRejectedException;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The vault operators, agents, facilitators and assayers that the clearing house has approved, and which of them each
 * member has appointed.
 */
public final class ApprovedParties {
    private final SortedMap<String, PartyKind> approved = new TreeMap<>();
    private final SortedMap<Integer, SortedSet<String>> appointed = new TreeMap<>();

    /** Returns null for a party that is not approved. */
    public @Nullable PartyKind kindOf(String party) {
        return approved.get(party);
    }

    public void approve(String party, PartyKind kind) {
        approved.put(party, kind);
    }

    /** Ends a party's approval, and every appointment of it. */
    public void revoke(String party) {
        approved.remove(party);
        List.copyOf(appointed.keySet()).forEach(member -> dismiss(member, party));
    }

    public void appoint(Member member, String party) {
        appointed.computeIfAbsent(member.number(), number -> new TreeSet<>()).add(party);
    }

    public void dismiss(Member member, String party) {
        dismiss(member.number(), party);
    }

    private void dismiss(int member, String party) {
        appointed.computeIfPresent(
                member, (number, parties) -> parties.remove(party) && parties.isEmpty() ? null : parties);
    }

    private List<String> of(Member member, PartyKind kind) {
        return appointed.getOrDefault(member.number(), Collections.emptySortedSet()).stream()
                .filter(party -> approved.get(party) == kind)
                .toList();
    }

    /** Rejects a party that the member has not appointed as that kind. An empty name is allowed. */
    public void check(Member member, PartyKind kind, String party) {
        if (!party.isEmpty() && !of(member, kind).contains(party)) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_PARTY,
                    member + " has not appointed " + party + " as its " + KebabCase.of(kind) + "; see appoint");
        }
    }

    /**
     * Returns the vault that a member's goods go into: the one named, or else the only one that it has appointed. While
     * no vault operator is approved there is a single vault, whose name is empty.
     */
    public String vaultFor(Member member, String named) {
        check(member, PartyKind.VAULT_OPERATOR, named);
        if (!named.isEmpty() || !approved.containsValue(PartyKind.VAULT_OPERATOR)) {
            return named;
        }
        List<String> vaults = of(member, PartyKind.VAULT_OPERATOR);
        if (vaults.size() != 1) {
            throw new CommandRejectedException(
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
