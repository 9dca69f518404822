package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Whose the collateral on a client side is. Whatever is no account's own is unnamed. */
final class ClientMoney {
    /** The kinds of cash that pay for something, and so are neither won nor lost. */
    private static final Set<String> PAYMENTS =
            Set.of("delivery-deposit", "delivery-amount", "stock-settlement", "collateral-sale");

    private final ModelState state;
    private final Map<Key, BigDecimal> own = new HashMap<>();

    /** The part of the own money that was won or lost, and has not been paid in or out. */
    private final Map<Key, BigDecimal> results = new HashMap<>();

    private record Key(Account account, Holding holding) {}

    ClientMoney(ModelState state) {
        this.state = state;
    }

    List<Account> of(String member) {
        return state.accounts.values().stream()
                .filter(account ->
                        account.member().equals(member) && account.side().equals("client"))
                .toList();
    }

    BigDecimal own(Account account, Holding holding) {
        return own.getOrDefault(new Key(account, holding), BigDecimal.ZERO);
    }

    Map<Account, BigDecimal> owners(Holding holding) {
        CollateralAccount side = holding.collateralAccount();
        return ProRata.weigh(
                side.side().equals("client") ? of(side.member()) : List.of(), account -> own(account, holding));
    }

    BigDecimal unnamed(Holding holding) {
        return state.held(holding).subtract(Money.sum(owners(holding).values().stream()));
    }

    /** Makes some of what is unnamed an account's own, or the reverse. */
    void name(Account account, Holding holding, BigDecimal amount) {
        if (account != null && account.side().equals("client")) {
            own.merge(new Key(account, holding), amount, BigDecimal::add);
        }
    }

    /** Adds to a collateral account in the name of an account, which may be null or a house account. */
    void move(Account account, Holding holding, BigDecimal amount) {
        state.addToHolding(holding, amount);
        name(account, holding, amount);
    }

    void post(Account account, String kind, Holding cash, BigDecimal amount) {
        if (PAYMENTS.contains(kind) && amount.signum() < 0) {
            // A client pays with its own cash first, and then with what is unnamed.
            BigDecimal lacking = amount.negate().subtract(own(account, cash).max(BigDecimal.ZERO));
            name(account, cash, lacking.min(unnamed(cash)).max(BigDecimal.ZERO));
            if (state.isDefaultersClient(account)) {
                state.defaults.get(account.member()).pool.spent = true;
            }
        }
        move(account, cash, amount);
        if (!PAYMENTS.contains(kind)) {
            results.merge(new Key(account, cash), amount, BigDecimal::add);
        }
    }

    /** Pledged shares leave as the account's own, as far as it has any. */
    void deliver(Account account, Holding holding, BigDecimal shares) {
        BigDecimal mine = own(account, holding).min(shares);
        move(account, holding, mine.negate());
        withdraw(null, holding, shares.subtract(mine));
    }

    void deposit(Account account, Holding holding, BigDecimal amount) {
        move(account, holding, amount);
        if (account == null) {
            settleResults(holding, amount, -1);
        }
    }

    void withdraw(Account account, Holding holding, BigDecimal amount) {
        if (account == null) {
            settleResults(holding, amount, 1);
            ProRata.upTo(amount.subtract(unnamed(holding).max(BigDecimal.ZERO)), owners(holding), holding.decimals())
                    .forEach((owner, part) -> name(owner, holding, part.negate()));
        }
        move(account, holding, amount.negate());
    }

    /** Pays out winnings (sign 1) or makes good losses (sign -1), as far as they show in each client's total. */
    private void settleResults(Holding holding, BigDecimal amount, int sign) {
        Map<Account, BigDecimal> claims = owners(holding);
        claims.keySet().removeIf(state.ported::containsKey);
        claims.replaceAll((account, total) -> Money.times(sign, total)
                .min(Money.times(sign, results.getOrDefault(new Key(account, holding), BigDecimal.ZERO))));
        ProRata.upTo(amount, claims, holding.decimals()).forEach((account, part) -> {
            name(account, holding, Money.times(-sign, part));
            results.merge(new Key(account, holding), Money.times(-sign, part), BigDecimal::add);
        });
    }

    /** Takes an account's own money to the account's new clearer. */
    void moveAccount(Account old, Account moved) {
        for (Holding holding : state.holdingsOf(old.member(), "client")) {
            Holding there = new Holding(
                    CollateralAccount.of(moved, holding.collateralAccount().currency()), holding.asset());
            BigDecimal amount = own(old, holding);
            move(old, holding, amount.negate());
            move(moved, there, amount);
            results.remove(new Key(old, holding));
        }
    }

    void exchange(String security, UnaryOperator<BigDecimal> newUnits) {
        own.replaceAll((key, units) -> key.holding.asset().equals(security) ? newUnits.apply(units) : units);
    }

    /** Whether an account can pay an amount without touching another client's cash. */
    boolean canSpend(Account account, Holding cash, BigDecimal amount) {
        return account.side().equals("house")
                || amount.compareTo(own(account, cash).add(unnamed(cash).max(BigDecimal.ZERO))) <= 0;
    }

    /** Returns the units of a holding that some accounts have pledged, for calls or for their delivery. */
    BigDecimal pledged(Holding holding, Predicate<Account> whose) {
        Predicate<Account> here = whose.and(
                account -> CollateralAccount.of(account, "").hasSameMemberAndSide(holding.collateralAccount()));
        return Money.sum(Stream.concat(
                state.positions.values().stream()
                        .filter(each -> each.covered > 0
                                && here.test(each.account)
                                && each.series.product.security.equals(holding.asset()))
                        .map(each -> Money.times(each.covered, each.series.size)),
                state.obligations.values().stream()
                        .filter(each -> here.test(each.account) && each.series.product.security.equals(holding.asset()))
                        .map(each -> BigDecimal.valueOf(each.pledged))));
    }

    /** Returns the variation and premium, less the fees, that the close will post to an account. */
    BigDecimal unposted(Account account, String currency) {
        return Money.sum(state.positionsOf(account).stream()
                .filter(position -> position.series.product.currency.equals(currency))
                .map(position -> state.expectedAtClose(position)
                        .subtract(Money.times(position.traded, position.series.product.fee))));
    }

    /** Passes on whatever a close has left in a ported account. */
    void followPorts() {
        state.ported.forEach((from, to) -> {
            for (Holding holding : state.holdingsOf(from.member(), "client")) {
                BigDecimal left = own(from, holding);
                if (holding.isCash() && left.signum() != 0) {
                    move(from, holding, left.negate());
                    move(to, Holding.cash(CollateralAccount.of(to, holding.asset())), left);
                }
            }
        });
    }
}
