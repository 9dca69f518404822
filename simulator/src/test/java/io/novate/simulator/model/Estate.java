package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Uses a defaulter's own collateral for its debts, which is the first layer of the waterfall. */
final class Estate {

    private final ModelState state;
    private final CollateralRules collateral;
    private final String member;
    private final String currency;
    private final Map<Account, BigDecimal> clientDebts = new LinkedHashMap<>();
    private BigDecimal houseDebt = BigDecimal.ZERO;
    private BigDecimal unfunded = BigDecimal.ZERO;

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
        liquidateClients();
        state.addToHolding(cash("house"), costs.negate());
        payFromOwn(null, "house");
        unfunded = unfunded.add(state.charges.least(
                account -> account.member().equals(member) && account.side().equals("house")));
        houseDebt = state.held(cash("house"))
                .negate()
                .subtract(Money.sum(clientDebts.values().stream()))
                .max(BigDecimal.ZERO);
        return state.held(cash("house")).negate().max(BigDecimal.ZERO);
    }

    /** The layers clear the clients' debts first (law 2), so they keep only what exceeds the house side's debt. */
    void leaveUncovered(BigDecimal uncovered) {
        BigDecimal ofClients = uncovered.subtract(houseDebt).max(BigDecimal.ZERO);
        state.addToHolding(cash("house"), ofClients);
        Map<Account, BigDecimal> parts = ProRata.share(ofClients, clientDebts, Money.decimals(currency));
        // The engine may round each layer's part separately.
        Map<Account, BigDecimal> chosen = ProRata.weigh(
                parts.keySet(),
                client -> state.choices
                        .clientMoney()
                        .getOrDefault(List.of(client.id(), currency, "cash"), BigDecimal.ZERO)
                        .negate());
        BigDecimal slack = BigDecimal.valueOf(3, Money.decimals(currency));
        boolean close = Money.sum(chosen.values().stream()).compareTo(ofClients) == 0
                && parts.keySet().stream()
                        .allMatch(client -> parts.get(client)
                                        .subtract(chosen.get(client))
                                        .abs()
                                        .compareTo(slack)
                                <= 0);
        (close ? chosen : parts).forEach((client, debt) -> state.clients.move(client, cash("client"), debt.negate()));
    }

    /** Pays each client's debt from its own, and then from what is unnamed. The house side takes over the rest. */
    private void liquidateClients() {
        Holding cash = cash("client");
        Map<Account, BigDecimal> debts = new LinkedHashMap<>();
        for (Account client : state.clients.of(member)) {
            payFromOwn(client, "client");
            debts.put(client, owned(client, cash).negate().max(BigDecimal.ZERO));
            state.clients.name(client, cash, debts.get(client));
        }
        payFromOwn(null, "client");
        BigDecimal left = owned(null, cash).negate().max(BigDecimal.ZERO);
        clientDebts.putAll(ProRata.upTo(left, debts, cash.decimals()));
        clientDebts.forEach((client, debt) ->
                unfunded = unfunded.add(state.charges.least(client::equals).min(debt)));
        state.addToHolding(cash, left);
        state.addToHolding(cash("house"), left.negate());
    }

    /** Takes the engine's write-off if it lies between the least and the most that can be unpaid charges. */
    BigDecimal unfunded() {
        return state.choices
                .writtenOff()
                .getOrDefault(member, BigDecimal.ZERO)
                .min(state.charges.most(account -> account.member().equals(member)))
                .max(unfunded);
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
                BigDecimal inOwnCurrency = debt.divide(
                        rate(holding),
                        Money.decimals(holding.collateralAccount().currency()),
                        RoundingMode.UP);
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

    /**
     * Turns house collateral into cash as far as it is needed, and pays the clients' uncovered debts from it.
     *
     * @param repayable what the other layers have still to get back
     * @return the debt that is left on both sides
     */
    BigDecimal recover(BigDecimal repayable) {
        Map<Account, BigDecimal> debts = ProRata.weigh(
                state.clients.of(member),
                client -> owned(client, cash("client")).negate().max(BigDecimal.ZERO));
        BigDecimal ofClients = Money.sum(debts.values().stream());
        state.addToHolding(cash("house"), repayable.add(ofClients).negate());
        payFromOwn(null, "house");
        state.addToHolding(cash("house"), repayable.add(ofClients));
        BigDecimal left = ofClients.subtract(state.held(cash("house"))).max(BigDecimal.ZERO);
        ProRata.upTo(state.held(cash("house")), debts, Money.decimals(currency)).forEach((client, part) -> {
            state.clients.move(client, cash("client"), part);
            state.addToHolding(cash("house"), part.negate());
        });
        return left;
    }
}
