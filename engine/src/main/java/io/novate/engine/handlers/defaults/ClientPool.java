package io.novate.engine.handlers.defaults;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Exact;
import io.novate.engine.base.ProRata;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.defaults.ClientNeed;
import io.novate.engine.defaults.Declaration;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.reservefund.ReserveFund;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/**
 * A plan to share a member's unnamed client collateral among its client accounts. It goes first to their margin, then
 * to what they must pay for goods and shares, and what is left is shared by both together. That last part makes good
 * any client that would otherwise be in debt, because nobody can show it to be another client's.
 */
final class ClientPool {
    private final Market market;
    private final Member member;
    private final SortedMap<CollateralItem, Long> unnamed;

    /** What each account would have. */
    private final SortedMap<Account, SortedMap<CollateralItem, Long>> own =
            new TreeMap<>(Comparator.comparingInt(Account::number));

    /** The part of each change that passes between one client's accounts, and so is no share of what was unnamed. */
    private final Map<Account, Map<CollateralItem, Long>> shifted = new LinkedHashMap<>();

    ClientPool(Market market, Member member) {
        this.market = market;
        this.member = member;
        unnamed = market.clientMoney.unnamed(member);
        market.clientMoney.of(member).forEach(stake -> of(stake.account()).put(stake.item(), stake.total()));
    }

    SortedMap<CollateralItem, Long> of(Account account) {
        return own.computeIfAbsent(account, none -> new TreeMap<>());
    }

    Set<Account> accounts() {
        return own.keySet();
    }

    SortedMap<CollateralItem, Long> unnamed() {
        return unnamed;
    }

    private void give(Account account, CollateralItem item, long units) {
        of(account).merge(item, units, Exact::saturatedSum);
        unnamed.merge(item, -units, Exact::saturatedSum);
    }

    private void shift(Account account, CollateralItem item, long units) {
        of(account).merge(item, units, Exact::saturatedSum);
        shifted.computeIfAbsent(account, none -> new TreeMap<>()).merge(item, units, Exact::saturatedSum);
    }

    /** Takes back what has been shared, and gives one account a stated share of it and of what has been ported. */
    void restate(Account account, long share, Declaration declaration) {
        market.clientMoney.of(member).stream()
                .filter(stake -> stake.account().orSuccessor().member() == member)
                .forEach(stake -> give(stake.account(), stake.item(), -Math.max(0, stake.shared())));
        securePledges();
        new TreeMap<>(unnamed)
                .forEach((item, units) -> give(
                        account,
                        item,
                        units < 0
                                ? -Exact.floorTimes(-units, share)
                                : Math.min(
                                        units,
                                        Exact.floorTimes(Exact.saturatedSum(units, declaration.ported(item)), share))));
    }

    /** Shares that are pledged against an account's calls are that account's, whoever they were lodged for. */
    void securePledges() {
        for (Pledges.Pledge lodged :
                market.pledges.of(new CollateralAccount(member, Side.CLIENT)).toList()) {
            if (market.pledges.free(lodged.owner(), lodged.asset().id()) < lodged.units()) {
                member.accounts().stream()
                        .filter(account -> account.side() == Side.CLIENT)
                        .forEach(account -> securePledge(account, lodged.asset()));
            }
        }
    }

    private void securePledge(Account account, Asset asset) {
        CollateralItem item = CollateralItem.of(asset);
        for (Account same : sameClient(account)) {
            long units = Math.max(0, Math.min(unpledged(same, asset), -unpledged(account, asset)));
            if (units > 0) {
                shift(same, item, -units);
                shift(account, item, units);
            }
        }
        long lacking = -unpledged(account, asset);
        if (lacking > 0) {
            Map<Account, Long> spare = new LinkedHashMap<>();
            List.copyOf(own.keySet()).forEach(other -> spare.put(other, unpledged(other, asset)));
            ProRata.upTo(lacking - unnamed.getOrDefault(item, 0L), spare)
                    .forEach((other, units) -> give(other, item, -units));
            give(account, item, lacking);
        }
    }

    private long unpledged(Account account, Asset asset) {
        return of(account).getOrDefault(CollateralItem.of(asset), 0L)
                - market.coveredCalls.shares(account, asset.id())
                - market.obligations.pledged(account, asset.id());
    }

    /**
     * Shares what is unnamed, by the needs of the accounts that the member still has.
     *
     * @param all whether to share what is beyond their needs too
     */
    void share(Map<Portfolio, ClientNeed> needs, boolean all) {
        securePledges();
        for (Currency currency :
                unnamed.keySet().stream().map(this::covers).distinct().toList()) {
            Map<Account, ClientNeed> byAccount = new LinkedHashMap<>();
            needs.forEach((owner, need) -> {
                if (owner.currency().equals(currency)
                        && owner.account().isOpen()
                        && owner.account().member() == member) {
                    byAccount.put(owner.account(), need);
                }
            });
            long value = value(unnamed, currency);
            if (value > 0) {
                divide(currency, value, entitlements(currency, value, byAccount, all));
            }
        }
    }

    private Map<Account, Long> entitlements(
            Currency currency, long value, Map<Account, ClientNeed> needs, boolean all) {
        Map<Account, Long> due = new LinkedHashMap<>(ProRata.upTo(value, each(needs, ClientNeed::margin)));
        addAll(due, ProRata.upTo(value - sum(due), each(needs, ClientNeed::payments)), 1);
        Map<Account, Long> excess =
                all ? ProRata.by(value - sum(due), each(needs, need -> Math.max(1, need.total()))) : Map.of();
        addAll(due, excess, 1);

        Map<Account, Long> debts = new LinkedHashMap<>();
        Map<Account, Long> spare = new LinkedHashMap<>();
        for (Account account : member.accounts()) {
            if (account.side() == Side.CLIENT
                    && account.orSuccessor().member() == member
                    && account.host() == account) {
                long worth = sameClient(account).stream()
                        .mapToLong(same -> Exact.saturatedSum(worth(same, currency), due.getOrDefault(same, 0L)))
                        .reduce(0, Exact::saturatedSum);
                debts.put(account, -worth);
                spare.put(account, Math.min(worth, excess.getOrDefault(account, 0L)));
            }
        }
        long unshared = value - sum(due);
        Map<Account, Long> madeGood =
                ProRata.upTo(Exact.saturatedSum(unshared, sum(ProRata.upTo(value, spare))), debts);
        addAll(due, ProRata.upTo(sum(madeGood) - unshared, spare), -1);
        addAll(due, madeGood, 1);
        return due;
    }

    /** Gives each account the same fraction of the cash and of every asset. */
    private void divide(Currency currency, long value, Map<Account, Long> due) {
        Map<Account, Long> wanted = new LinkedHashMap<>(due);
        wanted.replaceAll((account, more) -> Exact.saturatedSum(value(of(account), currency), more));
        new TreeMap<>(unnamed).forEach((item, units) -> {
            if (covers(item).equals(currency)) {
                ProRata.by(Exact.multiplyDivide(units, sum(due), value), due)
                        .forEach((account, part) -> give(account, item, part));
            }
        });
        // Assets come in whole units. Any cash that is left makes up for their rounding.
        CollateralItem cash = CollateralItem.of(currency);
        wanted.replaceAll((account, total) -> Exact.saturatedSum(total, -value(of(account), currency)));
        ProRata.upTo(Math.max(0, unnamed.getOrDefault(cash, 0L)), wanted)
                .forEach((account, part) -> give(account, cash, part));
    }

    /** Accounts that are margined as one portfolio are one client's. */
    static List<Account> sameClient(Account account) {
        return account.member().accounts().stream()
                .filter(other -> other == account || (other.isShared() && other.host() == account.host()))
                .toList();
    }

    /** Makes good an account's debt from the same client's other accounts, because its margin has counted on them. */
    void setOffSharedAccounts() {
        member.accounts().stream()
                .filter(host -> host.side() == Side.CLIENT && host.isShared() && host.host() == host)
                .forEach(host -> currencies().forEach(currency -> setOff(sameClient(host), currency)));
    }

    /**
     * A client's collateral stands behind all its business, so it goes with the last account that has any. Its debt
     * goes with the first, so the order of ports and close-outs cannot leave that to the reserve fund.
     */
    void gatherForPort(Account leaving) {
        List<Account> staying =
                sameClient(leaving).stream().filter(other -> other != leaving).toList();
        for (Currency currency : staying.isEmpty() ? List.<Currency>of() : currencies()) {
            long worth = staying.stream()
                    .mapToLong(other -> Exact.saturatedSum(
                            worth(other, currency), ClientNeeds.optionValue(market, other, currency)))
                    .reduce(worth(leaving, currency), Exact::saturatedSum);
            staying.stream()
                    .filter(other -> worth > 0 && isAtRisk(other))
                    .findFirst()
                    .ifPresentOrElse(
                            holder -> empty(leaving, holder, currency, 0),
                            () -> staying.forEach(other ->
                                    empty(other, leaving, currency, ClientNeeds.optionValue(market, other, currency))));
        }
    }

    boolean isAtRisk(Account account) {
        return market.positions.of(account).findAny().isPresent()
                || market.deliveries.involves(account)
                || market.obligations.involves(account)
                || market.vault.holdsFor(account);
    }

    /** Leaves an account only its pledged shares, and the cash that the close, and closing its options, will take. */
    private void empty(Account from, Account to, Currency currency, long optionValue) {
        Map<CollateralItem, Long> moved = new LinkedHashMap<>(of(from));
        moved.keySet().removeIf(item -> !covers(item).equals(currency));
        moved.replaceAll((item, units) -> item.isCash() ? units : unpledged(from, asset(item)));
        moved.merge(
                CollateralItem.of(currency),
                Exact.saturatedSum(ClientNeeds.dueAtClose(market, from, currency), optionValue),
                Exact::saturatedSum);
        moved.forEach((item, units) -> {
            shift(from, item, -units);
            shift(to, item, units);
        });
    }

    private List<Currency> currencies() {
        return MemberCurrencies.of(market, member);
    }

    /** Returns what an account would have after a close at the latest prices. */
    private long worth(Account account, Currency currency) {
        return Exact.saturatedSum(value(of(account), currency), ClientNeeds.dueAtClose(market, account, currency));
    }

    private void setOff(List<Account> accounts, Currency currency) {
        Map<Account, Long> debts = new LinkedHashMap<>();
        Map<Account, Long> spare = new LinkedHashMap<>();
        for (Account account : accounts) {
            debts.put(account, -worth(account, currency));
            spare.put(account, worth(account, currency));
        }
        Map<Account, Long> madeGood = ProRata.upTo(sum(ProRata.upTo(ReserveFund.LIMIT, spare)), debts);
        ProRata.upTo(sum(madeGood), spare)
                .forEach((account, amount) -> shift(account, CollateralItem.of(currency), -amount));
        madeGood.forEach((account, amount) -> shift(account, CollateralItem.of(currency), amount));
    }

    /** Returns what the clients that are in debt owe together, less what names nobody. */
    long debts(Currency currency) {
        long debts = own.values().stream()
                .mapToLong(items -> Math.max(0, -value(items, currency)))
                .reduce(0, Exact::saturatedSum);
        return Math.max(0, Exact.saturatedSum(debts, -value(unnamed, currency)));
    }

    /** Returns what the items that cover a currency are worth, after haircuts. */
    long value(Map<CollateralItem, Long> items, Currency currency) {
        long value = 0;
        for (Map.Entry<CollateralItem, Long> held : items.entrySet()) {
            CollateralItem item = held.getKey();
            if (covers(item).equals(currency)) {
                value = Exact.saturatedSum(
                        value,
                        item.isCash()
                                ? held.getValue()
                                : ReserveFund.capped(
                                        asset(item).exactValue(held.getValue(), market.listings.exchangeRates())));
            }
        }
        return value;
    }

    Currency covers(CollateralItem item) {
        return item.isCash() ? Currency.of(item.id()) : asset(item).covers();
    }

    Asset asset(CollateralItem item) {
        return requireNonNull(market.pledges.asset(item.id()));
    }

    /** Leaves every other account's share unnamed. */
    void keepOnly(List<Account> accounts) {
        own.forEach((account, items) -> {
            if (!accounts.contains(account)) {
                items.replaceAll((item, units) -> item.isCash()
                        ? market.clientMoney.own(account, item)
                        : Math.min(units, market.clientMoney.own(account, item)));
            }
        });
    }

    /** Makes the planned shares the accounts' own. */
    void apply() {
        own.forEach((account, items) -> items.forEach((item, units) -> {
            long between = shifted.getOrDefault(account, Map.of()).getOrDefault(item, 0L);
            market.clientMoney.share(account, item, units - between - market.clientMoney.own(account, item));
            market.clientMoney.lodge(account, item, between);
        }));
    }

    private static Map<Account, Long> each(Map<Account, ClientNeed> needs, ToLongFunction<ClientNeed> figure) {
        Map<Account, Long> figures = new LinkedHashMap<>();
        needs.forEach((account, need) -> figures.put(account, figure.applyAsLong(need)));
        return figures;
    }

    private static void addAll(Map<Account, Long> totals, Map<Account, Long> more, int sign) {
        more.forEach((account, amount) -> totals.merge(account, sign * amount, Long::sum));
    }

    private static long sum(Map<Account, Long> amounts) {
        return amounts.values().stream().mapToLong(Long::longValue).sum();
    }
}
