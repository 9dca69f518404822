package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The model's rules for the steps of a delivery, up to its payment or its default (TCH 410, Gold-D 3 to 12). */
final class DeliveryStepRules {
    private final ModelState state;
    private final CollateralRules collateral;
    private final DeliveryRules deliveries;

    DeliveryStepRules(ModelState state, CollateralRules collateral) {
        this.state = state;
        this.collateral = collateral;
        deliveries = new DeliveryRules(state);
    }

    /** Returns the delivery of a step that is due some business days after the matching. */
    private Delivery inTime(Command command, int days) {
        Delivery delivery = deliveries.named(command);
        VerdictException.require(delivery.isUnderWay(), "the delivery is not under way");
        VerdictException.require(
                !state.requireOpenDay().isAfter(state.businessDaysAfter(delivery.matched, days + delivery.heldCloses)),
                "too late");
        return delivery;
    }

    /** Returns the side that the command's account is on. An account that delivers to itself has both. */
    private Delivery.Side side(Command command, Delivery.Side... allowed) {
        Account account = state.account(command, "account");
        return VerdictException.requireKnown(
                Stream.of(allowed)
                        .filter(side -> side.account.equals(account))
                        .findFirst()
                        .orElse(null),
                "side");
    }

    private Delivery.Side eitherSide(Command command, Delivery delivery) {
        Delivery.Side side = side(command, delivery.buyer, delivery.seller);
        VerdictException.notModelledIf(
                delivery.seller.account.equals(delivery.buyer.account), "a step of an account that is on both sides");
        return side;
    }

    Prediction placeDeposit(Command command) {
        Delivery delivery = inTime(command, 1);
        Delivery.Side side = deliveries.lacking(delivery, delivery.buyer).signum() > 0
                ? side(command, delivery.buyer, delivery.seller)
                : side(command, delivery.seller, delivery.buyer);
        VerdictException.require(deliveries.lacking(delivery, side).signum() > 0, "no deposit is due");
        // A seller with some of the goods places it all, unless its instruction has split the delivery first.
        BigDecimal due = delivery.deposit.subtract(side.placed);
        return Prediction.acceptedIf(canPay(delivery, side, due), () -> {
            side.placed = side.placed.add(due);
            post(delivery, side, "delivery-deposit", due.negate());
            side.borrowed = due.min(debt(side.account, delivery.product.currency));
        });
    }

    /** Rejects a payment for which the cash is surely not there, and returns whether it surely is. */
    private boolean canPay(Delivery delivery, Delivery.Side side, BigDecimal amount) {
        CollateralAccount payer = CollateralAccount.of(side.account, delivery.product.currency);
        if (state.isDefaultersClient(side.account)) {
            VerdictException.require(
                    amount.signum() <= 0 || state.clients.canSpend(side.account, Holding.cash(payer), amount),
                    "it would spend another client's money");
            return false;
        }
        VerdictException.require(
                amount.signum() <= 0 || amount.compareTo(collateral.releases.spareCash(payer, false)) <= 0,
                "too little spare cash");
        return state.clients.canSpend(side.account, Holding.cash(payer), amount)
                && collateral.releases.isPlain(payer)
                && amount.compareTo(collateral.releases.spareCash(payer, true)) <= 0;
    }

    Prediction instruct(Command command) {
        Delivery delivery = inTime(command, 1);
        side(command, delivery.seller);
        VerdictException.require(delivery.is("matched"), "already instructed");
        VerdictException.notModelledIf(command.has("facilitator"), "a facilitator");
        String currency = delivery.product.currency;
        BigDecimal extras = command.money("expenses", currency).subtract(command.money("discount", currency));
        long ready = wholeUnitsReady(delivery);
        boolean certain = delivery.part(delivery.value, ready).add(extras).signum() > 0;
        return Prediction.acceptedIf(certain, () -> {
            deliveries.splitOffUnready(delivery);
            delivery.extras = extras;

            delivery.stage = "instructed";
        });
    }

    private long wholeUnitsReady(Delivery delivery) {
        long ready = deliveries.wholeUnitsReady(delivery);
        VerdictException.require(ready > 0, "the seller has no whole unit");
        return ready;
    }

    Prediction confirm(Command command) {
        Delivery delivery = inTime(command, 1);
        side(command, delivery.buyer);
        VerdictException.require(delivery.is("instructed"), "no instruction waits");
        return Prediction.accepted(() -> {
            if (command.is("decline-expenses", "yes")) {
                delivery.extras = delivery.extras.min(BigDecimal.ZERO);
            }
            delivery.confirmed = true;
            delivery.stage = "confirmed";
        });
    }

    Prediction cancelInstruction(Command command) {
        Delivery delivery = inTime(command, 1);
        VerdictException.require(!delivery.is("matched"), "there is no instruction");
        if (eitherSide(command, delivery) == delivery.seller) {
            return Prediction.acceptedIf(!delivery.sellerAsksToCancel, () -> delivery.sellerAsksToCancel = true);
        }
        VerdictException.require(delivery.sellerAsksToCancel, "the seller has not asked");
        return Prediction.accepted(delivery::dropInstruction);
    }

    Prediction alternative(Command command) {
        Delivery delivery = inTime(command, 1);
        Delivery.Side side = eitherSide(command, delivery);
        return Prediction.acceptedIf(!side.asksForAlternative, () -> {
            side.asksForAlternative = true;
            if (delivery.other(side).asksForAlternative) {
                end(delivery, "released");
            }
        });
    }

    Prediction pay(Command command) {
        Delivery delivery = inTime(command, 2);
        side(command, delivery.buyer);
        VerdictException.require(delivery.is("confirmed"), "not confirmed");
        VerdictException.require(deliveries.lacking(delivery, delivery.buyer).signum() == 0, "no deposit");
        long ready = wholeUnitsReady(delivery);
        BigDecimal amount = delivery.part(delivery.agreedAmount(), ready);
        BigDecimal fee = Money.times(ready, delivery.product.vaultFee("delivery"));
        BigDecimal due = amount.subtract(delivery.part(delivery.buyer.placed, ready));
        CollateralAccount payer = CollateralAccount.of(delivery.buyer.account, delivery.product.currency);
        boolean certain = canPay(delivery, delivery.buyer, due)
                && amount.compareTo(fee) > 0
                && due.add(fee)
                                .add(deliveries.depositsLacking(payer))
                                .compareTo(collateral.releases.spareCash(payer, true))
                        <= 0;
        return Prediction.acceptedIf(certain, () -> {
            deliveries.splitOffUnready(delivery);
            end(delivery, "settled");
            post(delivery, delivery.buyer, "delivery-amount", amount.negate());
            post(delivery, delivery.seller, "delivery-amount", amount);
            delivery.sides().forEach(side -> post(delivery, side, "delivery-fee", fee.negate()));
            state.addGoods(delivery.seller.account, delivery.product, -delivery.qty);
            state.addGoods(delivery.buyer.account, delivery.product, delivery.qty);
        });
    }

    Prediction reportDefault(Command command) {
        Delivery delivery = deliveries.named(command);
        state.requireOpenDay();
        VerdictException.require(delivery.isUnderWay(), "the delivery is not under way");
        Account account = side(command, delivery.buyer, delivery.seller).account;
        long qty = command.has("qty") ? command.quantity("qty") : delivery.qty;
        VerdictException.require(qty <= delivery.qty && qty % delivery.product.deliveryUnit == 0, "bad quantity");
        return Prediction.accepted(() -> {
            Delivery failed = qty < delivery.qty ? delivery.splitOff(qty, state.deliveries) : delivery;
            // The rules do not say which side fails if the account is on both.
            boolean ofSeller = failed.seller.account.equals(failed.buyer.account)
                    ? "seller".equals(state.choices.defaulters().get(failed.number))
                    : failed.seller.account.equals(account);
            (ofSeller ? failed.seller : failed.buyer).failed = true;
            failed.fail();
        });
    }

    /** Accepts the engine's random draw, provided that it has the right number of the member's deliveries. */
    Prediction drawDefaults(Command command) {
        state.requireOpenDay();
        CollateralAccount owner = new CollateralAccount(state.member(command), command.text("side"), "");
        Series series = state.series(command);
        Function<Delivery, Delivery.Side> side =
                delivery -> command.is("direction", "sell") ? delivery.seller : delivery.buyer;
        List<Delivery> candidates = state.deliveries.stream()
                .filter(delivery -> delivery.isUnderWay()
                        && delivery.series == series
                        && CollateralAccount.of(side.apply(delivery).account, "")
                                .equals(owner))
                .toList();
        long count = command.quantity("count");
        VerdictException.require(count <= candidates.size(), "too few deliveries");
        return Prediction.accepted(() -> {
            List<Delivery> drawn = candidates.stream()
                    .filter(delivery -> state.choices.defaulters().containsKey(delivery.number))
                    .toList();
            if (drawn.size() != count) {
                throw new AssertionError(drawn.size() + " deliveries were drawn, not " + count);
            }
            for (Delivery delivery : drawn) {
                side.apply(delivery).failed = true;
                delivery.fail();
            }
        });
    }

    Prediction enforce(Command command) {
        Delivery delivery = deliveries.named(command);
        state.requireOpenDay();
        VerdictException.require(delivery.is("defaulted"), "the delivery is not in default");
        VerdictException.require(!delivery.assayPending, "an assay is in progress");
        String currency = delivery.product.currency;
        BigDecimal claimed = command.money("damages", currency);
        boolean both = delivery.seller.failed && delivery.buyer.failed;
        Delivery.Side payer = delivery.seller.failed ? delivery.seller : delivery.buyer;
        BigDecimal damages = both ? BigDecimal.ZERO : claimed;
        BigDecimal inGoods = payer == delivery.seller ? deliveries.goodsAsDeposit(delivery) : BigDecimal.ZERO;
        BigDecimal lacking = deliveries.lacking(delivery, payer);
        BigDecimal taken = taken(
                payer.account,
                currency,
                lacking,
                state.choices.damages().subtract(payer.placed).subtract(inGoods));
        BigDecimal inCash = payer.placed.add(taken);
        BigDecimal paid = damages.min(inCash.add(inGoods));
        BigDecimal fine = Money.round(
                delivery.agreedAmount().abs().multiply(state.rulebookNumber("delivery-fine", "0.05", "0.05")),
                currency);
        return Prediction.acceptedIf(!both || claimed.signum() == 0, () -> {
            end(delivery, "enforced");
            post(delivery, payer, "damages", paid.negate());
            post(delivery, delivery.other(payer), "damages", paid);
            state.charges.add(
                    payer.account, currency, payer.borrowed.min(paid).min(debt(payer.account, currency)), paid);
            delivery.unpaidDamages = damages.subtract(paid);
            delivery.sides().stream().filter(side -> side.failed).forEach(side -> {
                post(delivery, side, "fine", fine.negate());
                post(
                        delivery,
                        side,
                        "delivery-fee",
                        Money.times(-delivery.qty, delivery.product.vaultFee("management")));
            });
        });
    }

    private void end(Delivery delivery, String stage) {
        delivery.stage = stage;
        for (Delivery.Side side : delivery.sides()) {
            post(delivery, side, "delivery-deposit", side.placed);
            side.placed = BigDecimal.ZERO;
        }
    }

    private void post(Delivery delivery, Delivery.Side side, String kind, BigDecimal amount) {
        state.post(side.account, kind, delivery.product.currency, amount);
    }

    /**
     * Returns how much of an unplaced deposit is taken from spare cash. The rules do not say whether cash that other
     * deposits call for is spare, so the engine's figure is taken if it lies between the two readings.
     */
    private BigDecimal taken(Account account, String currency, BigDecimal lacking, BigDecimal chosen) {
        CollateralAccount payer = CollateralAccount.of(account, currency);
        if (state.isDefaultersClient(account)) {
            // Law 2: in a default, a client has only its own money to spare.
            BigDecimal losses = state.clients.unposted(account, currency).min(BigDecimal.ZERO);
            BigDecimal own = state.clients
                    .own(account, Holding.cash(payer))
                    .add(losses)
                    .max(BigDecimal.ZERO)
                    .min(lacking);
            // Its other margin comes first, and assets may or may not cover that.
            MarginRequirement margin = MarginRequirement.withoutDeposits(state, state.positions.values())
                    .get(new MarginRequirement.Key(state.portfolio(account), currency));
            return margin == null || margin.total().signum() == 0 ? own : chosen.min(own);
        }
        BigDecimal most = collateral.releases.spareCash(payer, true);
        if (state.awaitsWaterfall(account.member())) {
            most = most.subtract(postedDebts(account.member(), currency)).max(BigDecimal.ZERO);
        }
        BigDecimal least = most.subtract(deliveries.depositsLacking(payer).subtract(lacking))
                .max(BigDecimal.ZERO);
        return chosen.max(least).min(most).min(lacking);
    }

    /** Returns how far below zero a client's own cash is, or the cash of the house side. */
    private BigDecimal debt(Account account, String currency) {
        Holding cash = Holding.cash(CollateralAccount.of(account, currency));
        BigDecimal balance = account.side().equals("client") ? state.clients.own(account, cash) : state.held(cash);
        return balance.negate().max(BigDecimal.ZERO);
    }

    /** Returns what all a member's accounts owe, converted at the latest rates. */
    private BigDecimal postedDebts(String member, String currency) {
        BigDecimal sum = BigDecimal.ZERO;
        for (CollateralAccount each : state.cash.keySet()) {
            DatedValue rate = state.rate(each.currency(), currency);
            if (each.member().equals(member) && rate != null) {
                Stream<BigDecimal> balances = each.side().equals("house")
                        ? Stream.of(state.cash.get(each))
                        : state.clients.owners(Holding.cash(each)).values().stream();
                sum = sum.subtract(Money.round(
                        Money.sum(balances.map(BigDecimal.ZERO::min)).multiply(rate.value()), currency));
            }
        }
        return sum;
    }
}
