package io.novate.engine.defaults;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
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
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Every default that has been declared, oldest first. */
public final class Defaults {
    private final Map<Member, Default> defaults = new LinkedHashMap<>();
    /**
     * Each balance's net loss, counted from the start of the last close at which its member had no call outstanding.
     */
    private final Map<CollateralBalance, Long> lost = new HashMap<>();

    public Collection<Default> all() {
        return Collections.unmodifiableCollection(defaults.values());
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

    public void declare(Member member) {
        defaults.put(member, new Default(member));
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

    /**
     * Resets the losses of members that have no call outstanding and no open default. Call it before a close posts its
     * cash.
     */
    public void forgetLossesMet(Calls calls) {
        Set<Member> called = calls.all().stream()
                .filter(call -> call.isDue() || call.isHeld())
                .map(call -> call.balance().member())
                .collect(Collectors.toSet());
        lost.keySet().removeIf(balance -> !called.contains(balance.member()) && !isOpen(balance.member()));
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
}
