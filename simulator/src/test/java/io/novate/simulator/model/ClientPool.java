package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Shares a defaulter's unnamed client collateral by the figures of the declaration (law 10). */
final class ClientPool {
    private final ModelState state;
    private final CollateralRules collateral;
    private final String member;
    private final List<Account> clients;
    private final Map<MarginRequirement.Key, BigDecimal> margins = new HashMap<>();
    private final Map<MarginRequirement.Key, BigDecimal> purchases = new HashMap<>();
    private final Map<MarginRequirement.Key, BigDecimal> balances = new HashMap<>();

    /** Whether there has been anything to share. */
    boolean used;

    ClientPool(ModelState state, CollateralRules collateral, String member, Collection<Position> positions) {
        this.state = state;
        this.collateral = collateral;
        this.member = member;
        clients = state.clients.of(member);
        MarginRequirement.of(state, positions).forEach((key, margin) -> margins.put(key, margin.total()));
        for (Delivery delivery : state.deliveries) {
            if (delivery.isUnderWay()) {
                add(purchases, delivery.buyer.account, delivery.product.currency, delivery.agreedAmount().subtract(delivery.buyer.placed));
            }
        }
        state.openObligations().forEach(each -> add(purchases, each.account, each.currency(), each.amount.negate().max(BigDecimal.ZERO)));
        if (System.getProperty("v","").contains("a")) positions.forEach(each -> add(balances, each.account, each.series.product.currency, state.accrued(each)));
        for (Holding holding : state.holdingsOf(member, "client")) {
            state.clients.owners(holding).forEach((account, own) ->
                    add(balances, account, holding.collateralAccount().currency(), collateral.value(holding, own)));
        }
    }

    private static void add(Map<MarginRequirement.Key, BigDecimal> sums, Account account, String currency, BigDecimal amount) {
        sums.merge(new MarginRequirement.Key(account, currency), amount, BigDecimal::add);
    }

    private Map<Account, BigDecimal> inCurrency(Map<MarginRequirement.Key, BigDecimal> sums, String currency) {
        return ProRata.weigh(clients, account -> sums.getOrDefault(new MarginRequirement.Key(account, currency), BigDecimal.ZERO));
    }

    /** Gives each client its part of all that is unnamed now. */
    void shareOut() {
        List<Holding> holdings = state.holdingsOf(member, "client");
        holdings.forEach(this::namePledges);
        Map<String, BigDecimal> worth = new HashMap<>();
        holdings.forEach(holding -> worth.merge(
                holding.collateralAccount().currency(), collateral.value(holding, state.clients.unnamed(holding)), BigDecimal::add));
        Map<String, Map<Account, BigDecimal>> fractions = new HashMap<>();
worth.forEach((currency, value) -> fractions.put(currency, fractions(currency, value)));
for (Holding holding : holdings) {
            String currency = holding.collateralAccount().currency();
            BigDecimal unnamed = state.clients.unnamed(holding);
            used |= unnamed.signum() != 0;
            if (unnamed.signum() > 0) {
                ProRata.share(unnamed, fractions.get(currency), holding.decimals())
                        .forEach((account, part) -> state.clients.name(account, holding, part));
            }
        }
    }

    private void namePledges(Holding holding) {
        for (Account account : clients) {
            BigDecimal lacking = state.pledged(holding, account::equals).subtract(state.clients.own(account, holding));
            if (!holding.isCash() && lacking.signum() > 0) {
                state.clients.name(account, holding, lacking.min(state.clients.unnamed(holding)));
            }
        }
    }

    private Map<Account, BigDecimal> fractions(String currency, BigDecimal worth) {
        int decimals = Money.decimals(currency);
        Map<Account, BigDecimal> parts = ProRata.weigh(clients, any -> BigDecimal.ZERO);
        Map<Account, BigDecimal> both = ProRata.weigh(clients, any -> BigDecimal.ZERO);
        Supplier<BigDecimal> left = () -> worth.subtract(Money.sum(parts.values().stream())).max(BigDecimal.ZERO);
        for (Map<Account, BigDecimal> claims : List.of(inCurrency(margins, currency), inCurrency(purchases, currency))) {
            addAll(parts, ProRata.upTo(left.get(), claims, decimals));
            addAll(both, claims);
        }
        Map<Account, BigDecimal> debts = inCurrency(balances, currency);
if (!System.getProperty("v","").contains("a")) debts.replaceAll((account, b) -> Money.sum(state.holdingsOf(member, "client").stream().filter(h -> h.collateralAccount().currency().equals(currency)).map(h -> collateral.value(h, state.clients.own(account, h)))));
// A client whose proportion would leave it in debt gets what it lacks, and the others share the rest.
        Map<Account, BigDecimal> rest = ProRata.share(left.get(), both, decimals);
        debts.replaceAll((account, balance) -> balance.add(parts.get(account)).negate());
        if (System.getProperty("v","").contains("a")) debts.entrySet().removeIf(debt -> debt.getValue().compareTo(rest.getOrDefault(debt.getKey(), BigDecimal.ZERO)) <= 0);
        addAll(parts, ProRata.upTo(left.get(), debts, decimals));
        if (System.getProperty("v","").contains("a")) both.keySet().removeAll(debts.keySet());
        addAll(parts, ProRata.share(left.get(), both, decimals));
        return parts;
    }

    private static void addAll(Map<Account, BigDecimal> sums, Map<Account, BigDecimal> more) {
        more.forEach((account, amount) -> sums.merge(account, amount, BigDecimal::add));
    }
}
