package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Shares a defaulter's unnamed client collateral by the figures of the declaration (law 10). */
final class ClientPool {

    /** Whether a client has paid for goods or shares since the declaration, or had an asset sold. */
    boolean spent;

    private final ModelState state;
    private final CollateralRules collateral;
    private final String member;
    private final Map<MarginRequirement.Key, BigDecimal> margins = new HashMap<>();
    private final Map<MarginRequirement.Key, BigDecimal> purchases = new HashMap<>();

    /** What each client has had from the pool. Ported clients stay in it. */
    private final Map<Holding, Map<Account, BigDecimal>> given = new HashMap<>();

    ClientPool(ModelState state, CollateralRules collateral, String member, Collection<Position> positions) {
        this.state = state;
        this.collateral = collateral;
        this.member = member;
        MarginRequirement.of(state, positions).forEach((key, margin) -> margins.put(key, margin.total()));
        for (Delivery delivery : state.deliveries) {
            if (delivery.isUnderWay()) {
                // The deposit is either placed or part of the margin.
                addPurchase(
                        delivery.buyer.account,
                        delivery.product.currency,
                        delivery.agreedAmount().subtract(delivery.deposit));
            }
        }
        state.openObligations().forEach(each -> addPurchase(each.account, each.currency(), each.amount.negate()));
    }

    private void addPurchase(Account account, String currency, BigDecimal amount) {
        purchases.merge(new MarginRequirement.Key(account, currency), amount.max(BigDecimal.ZERO), BigDecimal::add);
    }

    private List<Account> clients() {
        return state.clients.of(member).stream()
                .filter(account -> !state.ported.containsKey(account))
                .toList();
    }

    private Map<Account, BigDecimal> inCurrency(Map<MarginRequirement.Key, BigDecimal> sums, String currency) {
        return ProRata.weigh(
                clients(), account -> sums.getOrDefault(new MarginRequirement.Key(account, currency), BigDecimal.ZERO));
    }

    /** Gives each client its part of all that is unnamed now. */
    void shareOut() {
        List<Holding> holdings = state.holdingsOf(member, "client");
        holdings.forEach(this::namePledges);

        holdings.stream()
                .map(holding -> holding.collateralAccount().currency())
                .distinct()
                .forEach(this::shareOut);
    }

    private void shareOut(String currency) {
        int decimals = Money.decimals(currency);
        BigDecimal pool = worth(currency, state.clients::unnamed);
        if (pool.signum() <= 0) {
            return;
        }
        Map<Account, BigDecimal> needs = ProRata.weigh(clients(), any -> BigDecimal.ZERO);
        Map<Account, BigDecimal> both = new LinkedHashMap<>(needs);
        BigDecimal rest = pool;
        for (Map<Account, BigDecimal> claims :
                List.of(inCurrency(margins, currency), inCurrency(purchases, currency))) {
            addAll(needs, ProRata.upTo(rest, claims, decimals));
            addAll(both, claims);
            rest = pool.subtract(Money.sum(needs.values().stream()));
        }
        List<Account> holders = margins.keySet().stream()
                .filter(key -> CollateralAccount.of(key.account(), key.currency())
                        .equals(new CollateralAccount(member, "client", currency)))
                .map(MarginRequirement.Key::account)
                .toList();
        if (holders.size() == 1 && both.containsKey(holders.get(0))) {
            // The only client with any business at the declaration has the rest, even if it needs no margin.
            both.merge(holders.get(0), BigDecimal.ONE, (weight, one) -> weight.signum() > 0 ? weight : one);
        }
        Map<Account, BigDecimal> parts = new LinkedHashMap<>(needs);
        addAll(parts, ProRata.share(rest, both, decimals));
        Map<Account, BigDecimal> debts = ProRata.weigh(clients(), account -> debt(account, currency));
        if (rest.signum() > 0
                && clients().stream().anyMatch(account -> debts.get(account).compareTo(parts.get(account)) > 0)) {
            makeGood(currency, needs, parts, debts);
        } else {
            holdings(currency)
                    .forEach(holding -> ProRata.share(state.clients.unnamed(holding), parts, holding.decimals())
                            .forEach((account, part) -> give(account, holding, part)));
        }
    }

    /**
     * The rules do not say in what proportions the others pay to make a client good, so the engine's division is taken
     * within bounds. Each gets its needs, and no more than its usual part or its debt. While a debt is left, nobody
     * gets more than its needs or its debt, and nothing stays unnamed.
     */
    private void makeGood(
            String currency,
            Map<Account, BigDecimal> needs,
            Map<Account, BigDecimal> usual,
            Map<Account, BigDecimal> debts) {
        for (Holding holding : holdings(currency)) {
            for (Account account : clients()) {
                BigDecimal chosen = state.choices
                        .clientMoney()
                        .getOrDefault(List.of(account.id(), holding.asset(), holding.kind()), BigDecimal.ZERO);
                give(account, holding, chosen.subtract(state.clients.own(account, holding)));
            }
        }
        // Each asset is shared in whole units, and each value is rounded.
        BigDecimal slack = Money.sum(holdings(currency).stream()
                .map(holding -> collateral
                        .value(holding, BigDecimal.ONE.movePointLeft(holding.decimals()))
                        .add(BigDecimal.valueOf(2).movePointLeft(Money.decimals(currency)))));
        boolean debtIsLeft =
                clients().stream().anyMatch(account -> debt(account, currency).compareTo(slack) > 0);
        for (Account account : clients()) {
            BigDecimal got = debts.get(account).subtract(debt(account, currency));
            BigDecimal most = (debtIsLeft ? needs : usual).get(account).max(debts.get(account));
            if (got.add(slack).compareTo(needs.get(account)) < 0
                    || got.subtract(slack).compareTo(most) > 0) {
                throw new AssertionError(
                        account.id() + " gets " + got + " of the pool, not " + needs.get(account) + " to " + most);
            }
        }
        if (debtIsLeft && worth(currency, state.clients::unnamed).compareTo(slack) > 0) {
            throw new AssertionError("a client of " + member + " is left in debt while collateral is unnamed");
        }
    }

    /** Returns what a client would owe after the close. It is negative if the client would have something left. */
    private BigDecimal debt(Account account, String currency) {
        return worth(currency, holding -> state.clients.own(account, holding))
                .add(state.clients.unposted(account, currency))
                .negate();
    }

    private List<Holding> holdings(String currency) {
        return state.holdingsOf(member, "client").stream()
                .filter(holding -> holding.collateralAccount().currency().equals(currency))
                .toList();
    }

    private void namePledges(Holding holding) {
        for (Account account : clients()) {
            BigDecimal lacking =
                    state.clients.pledged(holding, account::equals).subtract(state.clients.own(account, holding));
            if (!holding.isCash() && lacking.signum() > 0) {
                give(account, holding, lacking.min(state.clients.unnamed(holding)));
            }
        }
    }

    private BigDecimal worth(String currency, Function<Holding, BigDecimal> units) {
        return Money.sum(holdings(currency).stream().map(holding -> collateral.value(holding, units.apply(holding))));
    }

    private static void addAll(Map<Account, BigDecimal> sums, Map<Account, BigDecimal> more) {
        more.forEach((account, amount) -> sums.merge(account, amount, BigDecimal::add));
    }

    private void give(Account account, Holding holding, BigDecimal units) {
        state.clients.name(account, holding, units);
        given.computeIfAbsent(holding, any -> new HashMap<>()).merge(account, units, BigDecimal::add);
    }

    /** Takes back what the remaining clients have had, and gives one a stated share of the whole, if it is left. */
    void restate(Account account, BigDecimal share) {
        for (Holding holding : state.holdingsOf(member, "client")) {
            Map<Account, BigDecimal> had = given.computeIfAbsent(holding, any -> new HashMap<>());
            clients()
                    .forEach(client -> give(
                            client,
                            holding,
                            had.getOrDefault(client, BigDecimal.ZERO).negate()));
            BigDecimal ported = Money.sum(had.values().stream());
            namePledges(holding);
            BigDecimal left = state.clients.unnamed(holding);
            give(
                    account,
                    holding,
                    left.add(ported)
                            .multiply(share)
                            .setScale(holding.decimals(), RoundingMode.DOWN)
                            .min(left));
        }
    }

    /** Whether some of the pool may have been spent or sold. */
    boolean mayBeSpent() {
        return spent && !given.isEmpty();
    }
}
