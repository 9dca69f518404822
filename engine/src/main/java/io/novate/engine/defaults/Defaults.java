package io.novate.engine.defaults;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Register;
import io.novate.engine.calls.Calls;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralBalances;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.collateral.Posting;
import io.novate.engine.products.Currency;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every default that has been declared, oldest first. */
public final class Defaults {
    private final Map<Member, Default> defaults = new LinkedHashMap<>();
    /** Under rules version 1, each balance's net loss since the last close at which its member had no call. */
    private final Map<CollateralBalance, Long> lost = new HashMap<>();

    public Collection<Default> all() {
        return Collections.unmodifiableCollection(defaults.values());
    }

    public List<Default> open() {
        return defaults.values().stream().filter(Default::isOpen).toList();
    }

    public @Nullable Default of(Member member) {
        return defaults.get(member);
    }

    public boolean isOpen(Member member) {
        Default declared = defaults.get(member);
        return declared != null && declared.isOpen();
    }

    /**
     * Rejects a change to the business of a member whose default has been settled, because its loss has been shared.
     */
    public void checkNotSettled(Member member) {
        if (!isOpen(member)) {
            member.checkNotInDefault();
        }
    }

    public Default requireOpen(Member member) {
        if (!isOpen(member)) {
            throw new CommandRejectedException(
                    Reason.NOT_IN_DEFAULT,
                    member
                            + (member.isInDefault()
                                    ? "'s default has been settled"
                                    : " has not been declared in default"));
        }
        return requireNonNull(defaults.get(member));
    }

    public Default declare(Member member) {
        Default declared = new Default(member);
        defaults.put(member, declared);
        return declared;
    }

    /** Adds a posting to its balance's loss. Movements of bank money, assets and ported collateral are ignored. */
    public void onPosted(CollateralBalance balance, Posting posting) {
        Ledger.Purpose purpose = Ledger.Purpose.of(posting.kind());
        if (purpose != Ledger.Purpose.BANK && purpose != Ledger.Purpose.ASSETS && posting.kind() != CashKind.PORTING) {
            lost.merge(balance, -posting.amount(), Exact::saturatedSum);
        }
    }

    public long lost(CollateralBalance balance) {
        return lost.getOrDefault(balance, 0L);
    }

    public void forgetLossesExcept(Set<Member> kept) {
        lost.keySet().removeIf(balance -> !kept.contains(balance.member()));
    }

    /** Returns the members that have a call outstanding or an open default. */
    public Set<Member> owing(Calls calls) {
        return Stream.concat(
                        calls.all().stream()
                                .filter(call -> call.isDue() || call.isHeld())
                                .map(call -> call.balance().member()),
                        open().stream().map(Default::member))
                .collect(Collectors.toCollection(HashSet::new));
    }

    public void write(StateWriter out, CollateralBalances balances) {
        out.each(balances.all().stream().filter(lost::containsKey).toList(), balance -> {
            balance.owner().write(out);
            out.text(balance.currency().code()).number(lost(balance));
        });
        out.each(defaults.values(), declared -> declared.write(out));
    }

    public void read(StateReader in, CollateralBalances balances, Register<Member> members) {
        in.each(() -> lost.put(balances.of(CollateralAccount.read(in, members), Currency.of(in.text())), in.number()));
        in.list(() -> Default.read(in, members)).forEach(declared -> defaults.put(declared.member(), declared));
    }

    /** Writes what rules version 2 added to each default. */
    public void writeAdditions(StateWriter out) {
        defaults.values().forEach(declared -> declared.writeAdditions(out));
    }

    public void readAdditions(StateReader in, Accounts accounts) {
        defaults.values().forEach(declared -> declared.readAdditions(in, accounts));
    }
}
