package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The fines, fees and damages that the reserve fund never bears (TCH 410.06). The rules do not say exactly when one
 * counts as paid, so the model keeps the least and the most that can be unpaid.
 */
final class Charges {
    private final ModelState state;
    private final Map<MarginRequirement.Key, BigDecimal> least = new HashMap<>();
    private final Map<MarginRequirement.Key, BigDecimal> most = new HashMap<>();

    Charges(ModelState state) {
        this.state = state;
    }

    void add(Account account, String currency, BigDecimal atLeast, BigDecimal atMost) {
        least.merge(new MarginRequirement.Key(account, currency), atLeast, BigDecimal::add);
        most.merge(new MarginRequirement.Key(account, currency), atMost, BigDecimal::add);
    }

    /** Runs before a close posts its cash. */
    void forgetPaid() {
        least.replaceAll((charged, amount) -> mayBePaid(charged.account()) ? amount.min(hiddenDebt(charged)) : amount);
    }

    private boolean mayBePaid(Account account) {
        return !state.defaults.containsKey(account.member())
                && state.cash.entrySet().stream()
                        .noneMatch(each -> each.getKey().member().equals(account.member())
                                && each.getValue().signum() < 0);
    }

    /** A member can be without debt because other clients' money hides that of one account. */
    private BigDecimal hiddenDebt(MarginRequirement.Key charged) {
        Holding cash = Holding.cash(CollateralAccount.of(charged.account(), charged.currency()));
        return state.clients
                .own(charged.account(), cash)
                .add(state.clients.unnamed(cash).max(BigDecimal.ZERO))
                .negate()
                .max(BigDecimal.ZERO);
    }

    BigDecimal least(Predicate<Account> whose) {
        return inFundCurrency(least, whose);
    }

    BigDecimal most(Predicate<Account> whose) {
        return inFundCurrency(most, whose);
    }

    private BigDecimal inFundCurrency(Map<MarginRequirement.Key, BigDecimal> charges, Predicate<Account> whose) {
        String currency = state.fund.currency();
        return Money.sum(charges.entrySet().stream()
                .filter(charge -> whose.test(charge.getKey().account()))
                .map(charge -> Money.round(
                        charge.getValue()
                                .multiply(state.rate(charge.getKey().currency(), currency)
                                        .value()),
                        currency)));
    }
}
