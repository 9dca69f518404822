package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Uses a defaulter's own collateral for its debts, which is the first layer of the waterfall. */
final class Estate {
    /** The part of the debt that comes from charges which the reserve fund never bears (TCH 410.06). */
BigDecimal unfunded = BigDecimal.ZERO;

private final ModelState state;
    private final CollateralRules collateral;
    private final String member;
    private final String currency;

    Estate(ModelState state, CollateralRules collateral, String member) {
        this.state = state;
        this.collateral = collateral;
        this.member = member;
        currency = state.fund.currency();
    }

    Holding cash(String side) {
        return Holding.cash(new CollateralAccount(member, side, currency));
    }

    /** Returns the debt that is left, all of which is then the house side's cash in the fund's currency. */
    BigDecimal liquidate(BigDecimal costs) {
        List<Account> owners = new ArrayList<>(state.clients.of(member));
        owners.add(null);
        for (Account owner : owners) {
            payFromOwn(owner, "client");
            BigDecimal debt = owned(owner, cash("client")).negate().max(BigDecimal.ZERO);
            unfunded = unfunded.add(charges(account -> account.equals(owner)).min(debt));
state.clients.move(owner, cash("client"), debt);
            state.addToHolding(cash("house"), debt.negate());
        }
        state.addToHolding(cash("house"), costs.negate());
        payFromOwn(null, "house");
unfunded = unfunded.add(charges(account -> account.member().equals(member) && account.side().equals("house")));
        return state.held(cash("house")).negate().max(BigDecimal.ZERO);
    }

    private BigDecimal charges(Predicate<Account> whose) {
return Money.sum(state.unfunded.entrySet().stream().filter(charge -> whose.test(charge.getKey().account()))
.map(charge -> Money.round(charge.getValue().multiply(state.rate(charge.getKey().currency(), currency).value()), currency)));
}

/** A null owner has all of the house side, or what is unnamed on the client side. */
    private BigDecimal owned(Account owner, Holding holding) {
        return owner == null ? state.clients.unnamed(holding) : state.clients.own(owner, holding);
    }

    private void payFromOwn(Account owner, String side) {
        Holding cash = cash(side);
        List<Holding> others = new ArrayList<>(state.holdingsOf(member, side));
        others.remove(cash);
        for (Holding holding : others) {
            if (owned(owner, holding).signum() < 0) {
                exchange(owner, holding, owned(owner, holding));
            }
        }
        for (Holding holding : others) {
            BigDecimal debt = owned(owner, cash).negate();
            if (debt.signum() > 0 && owned(owner, holding).signum() > 0) {
                BigDecimal inOwnCurrency = debt.divide(rate(holding), Money.decimals(holding.collateralAccount().currency()), RoundingMode.UP);
                exchange(owner, holding, collateral.unitsFor(holding, inOwnCurrency, owned(owner, holding)));
            }
        }
    }

    private BigDecimal rate(Holding holding) {
        return state.rate(holding.collateralAccount().currency(), currency).value();
    }

    private void exchange(Account owner, Holding holding, BigDecimal units) {
        BigDecimal value = Money.round(collateral.value(holding, units).multiply(rate(holding)), currency);
        state.clients.move(owner, holding, units.negate());
        state.clients.move(owner, cash(holding.collateralAccount().side()), value);
    }
}
