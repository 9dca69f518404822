package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The model's rules for options that deliver shares: covered calls, and obligations until they end. */
final class StockRules {
    private final ModelState state;
    private final CollateralRules collateral;

    StockRules(ModelState state, CollateralRules collateral) {
        this.state = state;
        this.collateral = collateral;
    }

    private Position call(Command command) {
        Position position = state.position(state.account(command, "account"), state.liveSeries(command));
        VerdictException.require(position.series.product.physical && position.series.kind.equals("call"), "no shares");
        VerdictException.notModelledIf(
                !state.portfolio(position.account).equals(position.account)
                        || position.account.is("daily")
                        || !Money.fits(position.series.size, 0),
                "a cover in an account that is margined with another, or for a fraction of a share");
        return position;
    }

    Prediction cover(Command command) {
        Position position = call(command);
        long qty = command.quantity("qty");
        VerdictException.require(qty <= position.shortQty() - position.covered, "too few shorts");
        Holding lodged = collateral.holdingOf(position.account, position.series.product.security);
        VerdictException.require(
                lodged != null
                        && state.held(lodged)
                                        .subtract(state.clients.pledged(lodged, any -> true))
                                        .compareTo(Money.times(qty, position.series.size))
                                >= 0,
                "too few shares");
        // The shares stop counting as collateral, and may be another client's.
        return Prediction.acceptedIf(false, () -> position.covered += qty);
    }

    Prediction uncover(Command command) {
        Position position = call(command);
        long qty = command.quantity("qty");
        VerdictException.require(qty <= position.covered, "too few are covered");
        return Prediction.acceptedIf(false, () -> position.covered -= qty);
    }

    /** Makes the obligation for contracts that were exercised or assigned. The engine chooses only its number. */
    void oblige(Position position, long contracts, boolean exercised, EngineChoices choices) {
        Series series = position.series;
        long each = series.size.longValue();
        if (contracts == 0 || each == 0 || state.isRerun) {
            return;
        }
        long days = state.rulebookNumber("stock-settlement-days", "2", "2").longValue();
        Obligation obligation = new Obligation(
                series, exercised == series.kind.equals("call"), state.businessDaysAfter(state.openDay, days));
        obligation.account = position.account;
        obligation.shares = contracts * each;
        obligation.amount = Money.times(-contracts, obligation.worth(each, series.strike));
        if (!exercised) {
            long covered = Math.min(position.covered, contracts);
            position.covered -= covered;
            obligation.pledged = covered * each;
        }
        Long number = choices.obligations()
                .get(List.of(position.account.id(), series.id, obligation.receives ? "buy" : "sell"));
        if (number == null || state.obligations.putIfAbsent(number, obligation) != null) {
            throw new AssertionError(position.account.id() + " has no new obligation in " + series.id);
        }
    }

    /** Charges the obligations that are late. A receiver is late only once all its shares have come in. */
    void chargeLate() {
        Map<String, Long> waiting = new HashMap<>(state.sharesIn);
        for (Obligation obligation : state.openObligations()) {
            Product product = obligation.series.product;
            obligation.unpricedOn = DatedValue.isFor(product.underlyingPrice, state.openDay) ? null : state.openDay;
            if (obligation.due.isAfter(state.openDay)) {
                continue;
            }
            long late = obligation.shares;
            if (obligation.receives) {
                late = late <= waiting.getOrDefault(product.security, 0L) ? late : 0;
                waiting.merge(product.security, -late, Long::sum);
            }
            obligation.failed |= late > 0;
            BigDecimal charge =
                    obligation.cashFor(late).abs().multiply(state.rulebookNumber("late-charge", "0.005", "0.005"));
            post(
                    obligation,
                    "late-charge",
                    Money.round(charge, product.currency).negate());
        }
    }

    private Obligation named(Command command, boolean earlyForDefaulter) {
        Obligation obligation = state.obligations.get(command.wholeNumber("obligation"));
        VerdictException.require(obligation != null && obligation.shares > 0, "no such obligation is open");
        VerdictException.require(
                !obligation.due.isAfter(state.requireOpenDay())
                        || (earlyForDefaulter && state.defaults.containsKey(obligation.account.member())),
                "not due yet");
        return obligation;
    }

    private static long quantity(Command command, long most) {
        long qty = command.has("qty") ? command.quantity("qty") : most;
        VerdictException.require(qty >= 1 && qty <= most, "bad quantity");
        return qty;
    }

    private long sharesIn(Obligation obligation) {
        return state.sharesIn.getOrDefault(obligation.series.product.security, 0L);
    }

    private void moveShares(Obligation obligation, long qty) {
        state.sharesIn.merge(obligation.series.product.security, obligation.receives ? -qty : qty, Long::sum);
    }

    Prediction settle(Command command) {
        Obligation obligation = named(command, false);
        long qty = quantity(command, obligation.shares);
        Account account = obligation.account;
        VerdictException.require(!obligation.receives || qty <= sharesIn(obligation), "the shares have not come in");
        Holding lodged = collateral.holdingOf(account, obligation.series.product.security);
        CollateralAccount payer = CollateralAccount.of(account, obligation.currency());
        boolean inDefault = state.defaults.containsKey(account.member());
        BigDecimal cash = state.isDefaultersClient(account)
                ? state.clients.own(account, Holding.cash(payer))
                : state.held(Holding.cash(payer));
        boolean hasCash = cash.add(obligation.cashFor(qty)).signum() >= 0;
        VerdictException.require(!obligation.receives || !inDefault || hasCash, "a defaulter cannot pay");
        return Prediction.acceptedIf(
                !obligation.receives
                        || (!inDefault
                                && hasCash
                                && state.holdingsOf(account.member(), account.side()).stream()
                                        .allMatch(holding -> state.held(holding).signum() >= 0)),
                () -> {
                    long pledged = Math.min(qty, obligation.pledged);
                    obligation.pledged -= pledged;
                    if (pledged > 0) {
                        state.clients.deliver(account, lodged, BigDecimal.valueOf(pledged));
                    } else if (obligation.receives && inDefault && lodged != null) {
                        state.clients.move(account, lodged, BigDecimal.valueOf(qty));
                    }
                    moveShares(obligation, qty);
                    post(obligation, "stock-settlement", obligation.take(qty));
                });
    }

    /** Predicts a buy-in for a deliverer, or a sale for a receiver. */
    Prediction tradeInMarket(Command command, boolean forReceiver) {
        Obligation obligation = named(command, true);
        VerdictException.require(obligation.receives == forReceiver, "the other side's remedy");
        long qty = quantity(command, obligation.shares - obligation.pledged);
        VerdictException.require(!forReceiver || qty <= sharesIn(obligation), "the shares have not come in");
        BigDecimal price = command.decimal("price");
        return Prediction.acceptedIf(price.signum() > 0, () -> {
            moveShares(obligation, qty);
            closeOut(obligation, qty, price);
        });
    }

    Prediction compensate(Command command) {
        Obligation obligation = named(command, true);
        Product product = obligation.series.product;
        long qty = quantity(command, obligation.shares - obligation.pledged);
        VerdictException.require(
                command.has("price") || DatedValue.isFor(product.underlyingPrice, state.openDay), "no price for today");
        BigDecimal price = command.has("price") ? command.decimal("price") : product.underlyingPrice.value();
        Map<Obligation, Long> ended = new LinkedHashMap<>();
        for (Obligation other : state.openObligations()) {
            if (other.receives != obligation.receives && other.series.product.security.equals(product.security)) {
                ended.put(other, Math.min(other.shares - other.pledged, qty - Position.total(ended)));
            }
        }
        VerdictException.require(Position.total(ended) == qty, "too few opposite shares");
        ended.put(obligation, qty);
        return Prediction.acceptedIf(
                price.signum() > 0, () -> ended.forEach((each, shares) -> closeOut(each, shares, price)));
    }

    private void closeOut(Obligation obligation, long qty, BigDecimal price) {
        post(obligation, "stock-close-out", obligation.worth(qty, price).add(obligation.take(qty)));
    }

    private void post(Obligation obligation, String kind, BigDecimal amount) {
        state.post(obligation.account, kind, obligation.currency(), amount);
    }
}
