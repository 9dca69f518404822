package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;

/** The model's rules for goods and their fees, in a market that has only the unnamed vault. */
final class VaultRules {
    private final ModelState state;

    VaultRules(ModelState state) {
        this.state = state;
    }

    private Product product(Command command) {
        Product product = state.product(command, "product");
        VerdictException.require(product.physical, "not deliverable");
        VerdictException.notModelledIf(command.has("vault") || command.has("agent"), "a named vault or agent");
        return product;
    }

    /** A listed party matters only to commands that name one, except that a vault operator ends the unnamed vault. */
    Prediction approveParty(Command command) {
        VerdictException.notModelledIf(command.is("kind", "vault-operator"), "a named vault");
        return Prediction.acceptedIf(false, () -> {});
    }

    Prediction fees(Command command) {
        Product product = product(command);
        Map<String, BigDecimal> fees = ProRata.weigh(
                List.of("deposit", "withdrawal", "transfer", "storage", "overdue-storage", "delivery", "management"),
                key -> command.money(key, product.currency));
        return Prediction.accepted(() -> product.vaultFees.putAll(fees));
    }

    Prediction deposit(Command command) {
        Account account = state.account(command, "account");
        Product product = product(command);
        long qty = command.quantity("qty");
        return Prediction.accepted(() -> {
            state.addGoods(account, product, qty);
            charge(account, product, "deposit", BigDecimal.valueOf(qty));
        });
    }

    Prediction inspect(Command command) {
        Account account = state.account(command, "account");
        Product product = product(command);
        long more = command.wholeNumber("non-conforming") - nonConforming(account, product);
        VerdictException.require(
                command.wholeNumber("non-conforming") >= 0
                        && state.goods(account, product).compareTo(BigDecimal.valueOf(more)) >= 0,
                "too few goods");
        VerdictException.notModelledIf(
                state.positionsOf(account).stream().anyMatch(Position::hasTenders), "an inspection of tendered goods");
        return Prediction.acceptedIf(more != 0, () -> condemn(account, product, more));
    }

    /** Makes goods non-conforming or, with a negative quantity, conforming again. */
    void condemn(Account account, Product product, long qty) {
        state.addGoods(account, product, -qty);
        addNonConforming(account, product, qty);
    }

    private long nonConforming(Account account, Product product) {
        return state.nonConforming.getOrDefault(List.of(account.id(), product.id), 0L);
    }

    private void addNonConforming(Account account, Product product, long qty) {
        state.nonConforming.merge(List.of(account.id(), product.id), qty, Long::sum);
    }

    /** Returns the command's quantity, if the account has that many free goods, with some that do not conform. */
    private long freeGoods(Command command, Account account, Product product, long nonConforming) {
        BigDecimal free = state.goods(account, product).subtract(frozen(account, product));
        VerdictException.require(
                free.compareTo(BigDecimal.valueOf(command.quantity("qty") - nonConforming)) >= 0, "too few free goods");
        return command.quantity("qty");
    }

    /** Goods that do not conform leave first. */
    private void takeOut(Account account, Product product, long qty) {
        long faulty = Math.min(qty, nonConforming(account, product));
        addNonConforming(account, product, -faulty);
        state.addGoods(account, product, faulty - qty);
    }

    void moveAll(Account from, Account to) {
        for (Product product : state.products.values()) {
            long goods = state.goods(from, product).longValue();
            long faulty = nonConforming(from, product);
            takeOut(from, product, goods + faulty);
            state.addGoods(to, product, goods);
            addNonConforming(to, product, faulty);
        }
    }

    Prediction withdraw(Command command) {
        Account account = state.account(command, "account");
        Product product = product(command);
        long qty = freeGoods(command, account, product, nonConforming(account, product));
        VerdictException.require(!state.awaitsWaterfall(account.member()), "a defaulter's goods are frozen");
        return Prediction.acceptedIf(false, () -> {
            takeOut(account, product, qty);
            charge(account, product, "withdrawal", BigDecimal.valueOf(qty));
        });
    }

    Prediction transfer(Command command) {
        Account from = state.account(command, "from");
        Account to = state.account(command, "to");
        Product product = product(command);
        long qty = freeGoods(command, from, product, 0);
        return Prediction.acceptedIf(false, () -> {
            state.addGoods(from, product, -qty);
            state.addGoods(to, product, qty);
            charge(from, product, "transfer", BigDecimal.valueOf(qty));
        });
    }

    Prediction sell(Command command) {
        Account account = state.account(command, "account");
        Product product = product(command);
        VerdictException.require(state.defaults.containsKey(account.member()), "not in default");
        long qty = freeGoods(command, account, product, nonConforming(account, product));
        BigDecimal proceeds = command.money("proceeds", product.currency);
        boolean certain = account.side().equals("house") && state.awaitsWaterfall(account.member());
        return Prediction.acceptedIf(certain, () -> {
            takeOut(account, product, qty);
            state.post(account, "collateral-sale", product.currency, proceeds);
        });
    }

    void chargeStorage() {
        long nights = ChronoUnit.DAYS.between(state.openDay, state.nextBusinessDay());
        state.goods.forEach((key, qty) -> charge(
                state.accounts.get(key.get(0)),
                state.products.get(key.get(1)),
                "storage",
                Money.times(nights, qty.add(BigDecimal.valueOf(state.nonConforming.getOrDefault(key, 0L))))));
    }

    private void charge(Account account, Product product, String fee, BigDecimal count) {
        state.post(
                account,
                "vault-fee",
                product.currency,
                count.multiply(product.vaultFee(fee)).negate());
    }

    /** Returns the goods that an account's deliveries and tenders hold. */
    BigDecimal frozen(Account account, Product product) {
        long wanted = state.deliveries.stream()
                .filter(delivery ->
                        delivery.isOpen() && delivery.product == product && delivery.seller.account.equals(account))
                .mapToLong(delivery -> delivery.qty)
                .sum();
        wanted += state.positions.values().stream()
                .filter(position -> position.account.equals(account) && position.series.product == product)
                .mapToLong(position -> position.series.ended ? 0 : position.tenderedShort)
                .sum();
        return state.goods(account, product).min(BigDecimal.valueOf(wanted));
    }

    /** Whether goods that do not conform may bear the fee for overdue storage, which the model does not follow. */
    boolean mayChargeOverdueStorage() {
        return state.nonConforming.entrySet().stream()
                .anyMatch(goods -> goods.getValue() > 0
                        && state.products
                                        .get(goods.getKey().get(1))
                                        .vaultFee("overdue-storage")
                                        .signum()
                                > 0);
    }
}
