package io.novate.simulator.model;

import java.util.function.Supplier;
import java.util.function.Function;
import java.util.Map;
import java.util.List;
import java.util.LinkedHashMap;
import java.util.HashMap;
import java.util.Collection;
import java.math.BigDecimal;

/** Shares a defaulter's unnamed client collateral by the figures of the declaration (law 10). */
final class ClientPool {
/** Whether there has been anything to share. */
boolean used;

private final ModelState state;
private final CollateralRules collateral;
private final String member;
private final Map<MarginRequirement.Key, BigDecimal> margins = new HashMap<>();
private final Map<MarginRequirement.Key, BigDecimal> purchases = new HashMap<>();

ClientPool(ModelState state, CollateralRules collateral, String member, Collection<Position> positions) {
this.state = state;
this.collateral = collateral;
this.member = member;
MarginRequirement.of(state, positions).forEach((key, margin) -> margins.put(key, margin.total()));
for (Delivery delivery : state.deliveries) {
if (delivery.isUnderWay()) {
// The deposit is either placed or part of the margin.
addPurchase(delivery.buyer.account, delivery.product.currency, /*T*/Boolean.getBoolean("f1") ? delivery.value.add(delivery.extras).subtract(delivery.deposit) : /*E*/delivery.agreedAmount().subtract(delivery.deposit));
}
}
state.openObligations().forEach(each -> addPurchase(each.account, each.currency(), each.amount.negate()));
}

private void addPurchase(Account account, String currency, BigDecimal amount) {
purchases.merge(new MarginRequirement.Key(account, currency), amount.max(BigDecimal.ZERO), BigDecimal::add);
}

private List<Account> clients() {
return state.clients.of(member).stream().filter(account -> !state.ported.contains(account)).toList();
}

private Map<Account, BigDecimal> inCurrency(Map<MarginRequirement.Key, BigDecimal> sums, String currency) {
return ProRata.weigh(clients(), account -> sums.getOrDefault(new MarginRequirement.Key(account, currency), BigDecimal.ZERO));
}

/** Gives each client its part of all that is unnamed now. */
void shareOut() {
List<Holding> holdings = state.holdingsOf(member, "client");
holdings.forEach(this::namePledges);
Map<String, Map<Account, BigDecimal>> fractions = new HashMap<>();
holdings.forEach(holding -> fractions.computeIfAbsent(holding.collateralAccount().currency(), this::fractions));
for (Holding holding : holdings) {
BigDecimal unnamed = state.clients.unnamed(holding);
used |= unnamed.signum() != 0;
if (unnamed.signum() > 0) {
ProRata.share(unnamed, fractions.get(holding.collateralAccount().currency()), holding.decimals())
.forEach((account, part) -> state.clients.name(account, holding, part));
}
}
}

private void namePledges(Holding holding) {
for (Account account : clients()) {
BigDecimal lacking = state.pledged(holding, account::equals).subtract(state.clients.own(account, holding));
if (!holding.isCash() && lacking.signum() > 0) {
state.clients.name(account, holding, lacking.min(state.clients.unnamed(holding)));
}
}
}

private BigDecimal worth(String currency, Function<Holding, BigDecimal> units) {
return Money.sum(state.holdingsOf(member, "client").stream().filter(holding -> holding.collateralAccount().currency().equals(currency)).map(holding -> collateral.value(holding, units.apply(holding))));
}

private Map<Account, BigDecimal> fractions(String currency) {
int decimals = Money.decimals(currency);
BigDecimal pool = worth(currency, state.clients::unnamed);
Map<Account, BigDecimal> parts = ProRata.weigh(clients(), any -> BigDecimal.ZERO);
Map<Account, BigDecimal> both = new LinkedHashMap<>(parts);
Supplier<BigDecimal> left = () -> pool.subtract(Money.sum(parts.values().stream())).max(BigDecimal.ZERO);
for (Map<Account, BigDecimal> claims : List.of(inCurrency(margins, currency), inCurrency(purchases, currency))) {
addAll(parts, ProRata.upTo(left.get(), claims, decimals));
addAll(both, claims);
}
Map<Account, BigDecimal> debts = ProRata.weigh(clients(), account -> worth(currency, holding -> state.clients.own(account, holding)).add(state.unposted(account, currency))/*T*/.add(Money.sum(state.positionsOf(account).stream().filter(p -> Boolean.getBoolean("f1") && p.series.product.currency.equals(currency)).map(p -> Money.times(p.traded, p.series.product.fee))))/*E*/.add(parts.get(account)).negate());
addAll(parts, withoutDebts(left.get(), both, debts, decimals));
return parts;
}

/** A client whose proportion would leave it in debt gets what it lacks, and the others share the rest. */
private static Map<Account, BigDecimal> withoutDebts(BigDecimal amount, Map<Account, BigDecimal> weights, Map<Account, BigDecimal> debts, int decimals) {
Map<Account, BigDecimal> shares = ProRata.share(amount, weights, decimals);
Map<Account, BigDecimal> lacking = new LinkedHashMap<>(debts);
lacking.values().removeIf(debt -> debt.signum() <= 0);
if (Money.sum(lacking.values().stream()).compareTo(amount) >= 0) {
return ProRata.share(amount, lacking, decimals);
}
lacking.entrySet().removeIf(debt -> debt.getValue().compareTo(shares.getOrDefault(debt.getKey(), BigDecimal.ZERO)) <= 0);
if (lacking.isEmpty()) {
return shares;
}
List<Account> others = debts.keySet().stream().filter(account -> !lacking.containsKey(account)).toList();
lacking.putAll(withoutDebts(amount.subtract(Money.sum(lacking.values().stream())), ProRata.weigh(others, weights::get), ProRata.weigh(others, debts::get), decimals));
return lacking;
}

private static void addAll(Map<Account, BigDecimal> sums, Map<Account, BigDecimal> more) {
more.forEach((account, amount) -> sums.merge(account, amount, BigDecimal::add));
}
}
