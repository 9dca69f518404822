package io.novate.engine.collateral;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Exact;
import io.novate.engine.base.ProRata;
import io.novate.engine.base.Register;
import io.novate.engine.rulebook.Rulebook;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;

/**
 * Whose each member's client collateral is (TCH 405.01). What no account has a stake in is unnamed, and belongs to the
 * clients together. Rules version 1 keeps no stakes.
 */
public final class ClientMoney {
    private static final Set<CashKind> PURCHASES =
            Set.of(CashKind.DELIVERY_DEPOSIT, CashKind.DELIVERY_AMOUNT, CashKind.STOCK_SETTLEMENT);

    private final SortedMap<Integer, SortedMap<Key, ClientStake>> byMember = new TreeMap<>();
    private final Rulebook rulebook;
    private final CollateralBalances balances;
    private final Pledges pledges;

    private record Key(int account, CollateralItem item) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            return account == other.account ? item.compareTo(other.item) : Integer.compare(account, other.account);
        }
    }

    public ClientMoney(Rulebook rulebook, CollateralBalances balances, Pledges pledges) {
        this.rulebook = rulebook;
        this.balances = balances;
        this.pledges = pledges;
    }

    /** Returns a member's stakes, by account and item. */
    public List<ClientStake> of(Member member) {
        return List.copyOf(byMember.getOrDefault(member.number(), Collections.emptySortedMap())
                .values());
    }

    public List<ClientStake> of(Member member, CollateralItem item) {
        return of(member).stream().filter(stake -> stake.item().equals(item)).toList();
    }

    public long own(Account account, CollateralItem item) {
        ClientStake stake = byMember.getOrDefault(account.member().number(), Collections.emptySortedMap())
                .get(new Key(account.number(), item));
        return stake == null ? 0 : stake.total();
    }

    public long ownAndUnnamed(Account account, CollateralItem item) {
        return Exact.saturatedSum(
                own(account, item), Math.max(0, unnamed(account.member()).getOrDefault(item, 0L)));
    }

    /** Returns how much of each item in a member's client collateral account no account has a stake in. */
    public SortedMap<CollateralItem, Long> unnamed(Member member) {
        CollateralAccount owner = new CollateralAccount(member, Side.CLIENT);
        SortedMap<CollateralItem, Long> unnamed = new TreeMap<>();
        balances.of(member)
                .filter(balance -> balance.owner().equals(owner))
                .forEach(balance -> unnamed.put(CollateralItem.of(balance.currency()), balance.cash()));
        pledges.of(owner).forEach(pledge -> unnamed.put(CollateralItem.of(pledge.asset()), pledge.units()));
        of(member).forEach(stake -> unnamed.merge(stake.item(), -stake.total(), Exact::saturatedSum));
        unnamed.values().removeIf(units -> units == 0);
        return unnamed;
    }

    public void onPosted(Posting posting) {
        Account source = posting.source();
        if (source != null) {
            change(source, CollateralItem.of(posting.currency()), stake -> {
                if (CashNature.of(posting.kind()) == CashNature.MOVEMENT) {
                    stake.lodge(posting.amount());
                } else {
                    stake.result = Exact.saturatedSum(stake.result, posting.amount());
                }
            });
            if (PURCHASES.contains(posting.kind()) && posting.amount() < 0) {
                drawOnUnnamed(source, CollateralItem.of(posting.currency()), -posting.amount());
            }
        }
    }

    /** Unnamed cash that a client has spent is gone, so nobody can withdraw it or be given a share of it. */
    private void drawOnUnnamed(Account account, CollateralItem cash, long spent) {
        long lacking = Math.min(spent, -own(account, cash));
        lodge(
                account,
                cash,
                Math.max(0, Math.min(lacking, unnamed(account.member()).getOrDefault(cash, 0L))));
    }

    /** Returns what other clients of an account's member have in their own names, without their winnings. */
    public Map<Account, Long> lodgedByOthers(Account account, CollateralItem item) {
        Map<Account, Long> lodged = new LinkedHashMap<>();
        of(account.member(), item).stream()
                .filter(stake ->
                        account.side() == Side.CLIENT && stake.account().host() != account.host())
                .forEach(stake ->
                        lodged.put(stake.account(), Math.max(0, Math.min(stake.total(), stake.lodged + stake.shared))));
        return lodged;
    }

    /** Adds to an account's own collateral, or takes from it if the units are negative. A house account has none. */
    public void lodge(Account account, CollateralItem item, long units) {
        change(account, item, stake -> stake.lodge(units));
    }

    public void share(Account account, CollateralItem item, long units) {
        change(account, item, stake -> stake.shared = Exact.saturatedSum(stake.shared, units));
    }

    private void change(Account account, CollateralItem item, Consumer<ClientStake> change) {
        if (account.side() == Side.CLIENT && rulebook.version() != RulesVersion.V1) {
            SortedMap<Key, ClientStake> stakes =
                    byMember.computeIfAbsent(account.member().number(), none -> new TreeMap<>());
            Key key = new Key(account.number(), item);
            ClientStake stake = stakes.computeIfAbsent(key, none -> new ClientStake(account, item));
            change.accept(stake);
            if (stake.isEmpty()) {
                stakes.remove(key);
            }
        }
    }

    /** Counts cash that named no account towards the clients whose losses have taken their own cash below zero. */
    public void makeGoodLosses(Member member, CollateralItem cash, long amount) {
        spread(member, cash, amount, stake -> Math.min(-stake.total(), -stake.result))
                .forEach((account, part) -> change(account, cash, stake -> stake.result += part));
    }

    /** Counts cash that is withdrawn in no account's name as the clients' winnings, and returns how much that is. */
    public long payOutWinnings(Member member, CollateralItem cash, long amount) {
        Map<Account, Long> parts = spread(member, cash, amount, stake -> Math.min(stake.total(), stake.result));
        parts.forEach((account, part) -> change(account, cash, stake -> stake.result -= part));
        return parts.values().stream().mapToLong(Long::longValue).sum();
    }

    /**
     * Prepares for units to leave in no account's name. Unnamed units go first, and the accounts bear the rest pro
     * rata. Returns what each account bore.
     *
     * @param pledged the units that an account has pledged, which stay
     */
    public Map<Account, Long> release(Member member, CollateralItem item, long units, ToLongFunction<Account> pledged) {
        long beyond = units - Math.min(units, unnamedAndFree(member, item, pledged));
        Map<Account, Long> parts =
                spread(member, item, beyond, stake -> stake.total() - pledged.applyAsLong(stake.account()));
        parts.forEach((account, part) -> lodge(account, item, -part));
        return parts;
    }

    /** Returns the unnamed units that no account needs to make up what it has pledged. */
    public long unnamedAndFree(Member member, CollateralItem item, ToLongFunction<Account> pledged) {
        long borrowed = member.accounts().stream()
                .filter(account -> account.side() == Side.CLIENT)
                .mapToLong(account -> Math.max(0, pledged.applyAsLong(account) - Math.max(0, own(account, item))))
                .sum();
        return Math.max(0, unnamed(member).getOrDefault(item, 0L) - borrowed);
    }

    /** Prepares for units to leave for an account. Its own go first. */
    public void release(Account account, CollateralItem item, long units) {
        if (account.side() == Side.CLIENT) {
            long own = Math.max(0, Math.min(units, own(account, item)));
            lodge(account, item, -own);
            release(account.member(), item, units, any -> 0);
        }
    }

    /** Shares up to an amount among the stakes in an item, in proportion to the most that each can take. */
    private Map<Account, Long> spread(
            Member member, CollateralItem item, long amount, ToLongFunction<ClientStake> most) {
        Map<Account, Long> limits = new LinkedHashMap<>();
        // Skip ported accounts: their cash is kept only to match what the day's close will post to them.
        of(member, item).stream()
                .filter(stake -> stake.account().orSuccessor().member() == member)
                .forEach(stake -> limits.put(stake.account(), most.applyAsLong(stake)));
        return ProRata.upTo(amount, limits);
    }

    /** Restates every stake in an asset in new units, rounded down. */
    public void exchange(Asset asset, LongUnaryOperator newUnits) {
        CollateralItem item = CollateralItem.of(asset);
        for (SortedMap<Key, ClientStake> stakes : byMember.values()) {
            for (ClientStake held : stakes.values().stream()
                    .filter(any -> any.item().equals(item))
                    .toList()) {
                change(held.account(), item, stake -> {
                    long total = newUnits.applyAsLong(stake.total());
                    stake.lodged = newUnits.applyAsLong(stake.lodged);
                    stake.shared = total - stake.lodged;
                });
            }
        }
    }

    /** Drops the stakes of an account that has gone to another clearing member. */
    public void forget(Account account) {
        byMember.getOrDefault(account.member().number(), new TreeMap<>())
                .keySet()
                .removeIf(key -> key.account == account.number());
    }

    public void write(StateWriter out) {
        out.each(
                byMember.values().stream()
                        .flatMap(stakes -> stakes.values().stream())
                        .toList(),
                stake -> out.number(stake.account().number())
                        .text(stake.item().id())
                        .flag(stake.item().isCash())
                        .number(stake.lodged)
                        .number(stake.result)
                        .number(stake.shared));
    }

    public void read(StateReader in, Register<Account> accounts) {
        in.each(() -> change(accounts.get(in.smallNumber()), new CollateralItem(in.text(), in.flag()), stake -> {
            stake.lodged = in.number();
            stake.result = in.number();
            stake.shared = in.number();
        }));
    }
}
