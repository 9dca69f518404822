package io.novate.engine.handlers.delivery;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.AlternativeDeliveryDecoder;
import io.novate.codecs.sbe.AssayResultDecoder;
import io.novate.codecs.sbe.CancelInstructionDecoder;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.ConfirmDeliveryDecoder;
import io.novate.codecs.sbe.DeliveryState;
import io.novate.codecs.sbe.DeliveryStep;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.InstructDeliveryDecoder;
import io.novate.codecs.sbe.PartyKind;
import io.novate.codecs.sbe.PayDeliveryDecoder;
import io.novate.codecs.sbe.PlaceDepositDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.ReportDefaultDecoder;
import io.novate.codecs.sbe.RequestAssayDecoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.delivery.Delivery;
import io.novate.engine.delivery.DeliveryParty;
import io.novate.engine.handlers.collateral.CollateralHandler;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The steps that the two sides of a delivery take (TCH 410.04, 410.05 and 410.07; Gold-D 3 to 9 and 11). */
public final class DeliveryHandler {
    private final Market market;

    public DeliveryHandler(Market market) {
        this.market = market;
    }

    /** Each delivery has its own deposits, so no client's stands for another's (TCH 410.04). */
    public void onPlaceDeposit(PlaceDepositDecoder given, Command command) {
        step(command, given.account(), given.delivery(), DeliveryStep.DEPOSIT, (delivery, account) -> {
            DeliveryParty party = side(delivery, account, any -> !market.deliveries.hasDeposited(delivery, any));
            checkInTime(delivery, DeliveryState.DEFAULTED, delivery.firstDeadline(market.holidays));
            if (market.deliveries.hasDeposited(delivery, party)) {
                throw new CommandRejectedException(
                        Reason.WRONG_STATE, account + " has its deposit in place, in cash or in goods");
            }
            new CollateralHandler(market).checkCanPay(account, delivery.series().currency(), delivery.depositDue());
            market.ledger.acceptAndPost(
                    command, List.of(delivery.posting(party, CashKind.DELIVERY_DEPOSIT, -delivery.depositDue())));
            party.deposit(delivery.depositDue());
        });
    }

    public void onInstructDelivery(InstructDeliveryDecoder given, Command command) {
        step(command, given.account(), given.delivery(), DeliveryStep.INSTRUCTION, (delivery, account) -> {
            checkIs(delivery.seller(), account);
            checkInTime(delivery, DeliveryState.INSTRUCTED, delivery.firstDeadline(market.holidays));
            market.parties.check(account.member(), PartyKind.FACILITATOR, given.facilitator());
            int decimals = delivery.series().currency().decimals();
            long extras = Fixed.charge(given.expenses(), decimals, "expenses")
                    - Fixed.charge(given.discount(), decimals, "discount");
            if (Math.absExact(extras) > Math.abs(delivery.value())) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE, "expenses less discount must be within the goods' own value");
            }
            checkGoods(delivery);
            command.accept();

            delivery.extras(extras);
            delivery.become(DeliveryState.INSTRUCTED);
        });
    }

    public void onConfirmDelivery(ConfirmDeliveryDecoder given, Command command) {
        step(command, given.account(), given.delivery(), DeliveryStep.CONFIRMATION, (delivery, account) -> {
            checkIs(delivery.buyer(), account);
            checkInTime(delivery, DeliveryState.CONFIRMED, delivery.firstDeadline(market.holidays));
            command.accept();
            delivery.become(DeliveryState.CONFIRMED);
        });
    }

    /** Gold-D 4.2: the seller asks, and the instruction stands until the buyer consents. */
    public void onCancelInstruction(CancelInstructionDecoder given, Command command) {
        step(command, given.account(), given.delivery(), DeliveryStep.CHANGE, (delivery, account) -> {
            checkInTime(delivery, DeliveryState.MATCHED, delivery.firstDeadline(market.holidays));
            checkIs(delivery.seller().wantsChange() ? delivery.buyer() : delivery.seller(), account);
            command.accept();
            if (delivery.seller().wantsChange()) {
                delivery.extras(0);
                delivery.become(DeliveryState.MATCHED);
            } else {
                delivery.seller().wantsChange(true);
            }
        });
    }

    /** Gold-D 8. Once both have asked, they are released for good. */
    public void onAlternativeDelivery(AlternativeDeliveryDecoder given, Command command) {
        step(command, given.account(), given.delivery(), DeliveryStep.ALTERNATIVE, (delivery, account) -> {
            DeliveryParty party = side(delivery, account, any -> !any.wantsAlternative());
            checkInTime(delivery, DeliveryState.RELEASED, delivery.firstDeadline(market.holidays));
            if (party.wantsAlternative()) {
                throw new CommandRejectedException(
                        Reason.WRONG_PARTY, account + " has asked already; the other side has yet to");
            }
            if (delivery.other(party).wantsAlternative()) {
                end(market, command, delivery, DeliveryState.RELEASED, List.of());
            } else {
                command.accept();
            }
            party.askForAlternative();
        });
    }

    /** Gold-D 9.2 and 9.3: payment and the transfer of ownership are one step. */
    public void onPayDelivery(PayDeliveryDecoder given, Command command) {
        step(command, given.account(), given.delivery(), DeliveryStep.PAYMENT, (delivery, account) -> {
            checkIs(delivery.buyer(), account);
            checkInTime(delivery, DeliveryState.SETTLED, delivery.paymentDeadline(market.holidays));
            if (!market.deliveries.hasDeposited(delivery, delivery.buyer())) {
                throw new CommandRejectedException(Reason.WRONG_STATE, account + " has yet to place its deposit");
            }
            checkGoods(delivery);
            Product product = delivery.series().product();
            long fee = Math.multiplyExact(
                    delivery.qty(), market.vault.fees(product).delivery());
            new CollateralHandler(market)
                    .checkCanPay(
                            account,
                            product.currency(),
                            delivery.amount() - delivery.buyer().deposit());
            // At a price below zero it is the seller that pays.
            new CollateralHandler(market)
                    .checkCanPay(
                            delivery.seller().account(),
                            product.currency(),
                            -delivery.amount() - delivery.seller().deposit());
            end(
                    market,
                    command,
                    delivery,
                    DeliveryState.SETTLED,
                    List.of(
                            delivery.posting(delivery.buyer(), CashKind.DELIVERY_AMOUNT, -delivery.amount()),
                            delivery.posting(delivery.seller(), CashKind.DELIVERY_AMOUNT, delivery.amount()),
                            delivery.posting(delivery.buyer(), CashKind.DELIVERY_FEE, -fee),
                            delivery.posting(delivery.seller(), CashKind.DELIVERY_FEE, -fee)));
            delivery.deliveredIn(market.vault.locate(delivery.seller().account(), product, delivery.qty()));
            market.vault.transferOwnership(
                    command, delivery.seller().account(), account, product, delivery.deliveredIn());
        });
    }

    /** Accepts the command, gives both deposits back, and then makes the postings. */
    static void end(Market market, Command command, Delivery delivery, DeliveryState state, List<Posting> postings) {
        market.ledger.acceptAndPost(
                command,
                Stream.concat(
                                Stream.of(delivery.seller(), delivery.buyer())
                                        .map(party ->
                                                delivery.posting(party, CashKind.DELIVERY_DEPOSIT, party.deposit())),
                                postings.stream())
                        .toList());
        delivery.seller().deposit(0);
        delivery.buyer().deposit(0);
        delivery.become(state);
    }

    /** TCH 410.06: a member says which of its deliveries has failed. */
    public void onReportDefault(ReportDefaultDecoder given, Command command) {
        step(command, given.account(), given.delivery(), DeliveryStep.DEFAULT, (delivery, account) -> {
            delivery.checkCanBecome(DeliveryState.DEFAULTED);
            command.accept();
            side(delivery, account, any -> true).inDefault(true);
            delivery.become(DeliveryState.DEFAULTED);
        });
    }

    public void onRequestAssay(RequestAssayDecoder given, Command command) {
        step(command, given.account(), given.delivery(), DeliveryStep.ASSAY_REQUEST, (delivery, account) -> {
            market.parties.check(account.member(), PartyKind.ASSAYER, given.assayer());
            Direction asker = side(delivery, account, any -> true).direction();
            if (!(delivery.assay().equals(Delivery.Assay.NONE)
                            || (delivery.assay().decided()
                                    && delivery.assay().payer() != asker
                                    && delivery.assay().conforming()))
                    || !(delivery.state() == DeliveryState.SETTLED
                            || (delivery.isUnderWay() && market.deliveries.hasGoods(delivery)))) {
                throw new CommandRejectedException(
                        Reason.WRONG_STATE,
                        "a side has one assay made, of goods that are frozen for delivery or delivered");
            }
            command.accept();
            delivery.assay(new Delivery.Assay(given.assayer(), asker, false, true, 0));
        });
    }

    /** Whoever asked pays the assayer, unless the goods fail, when the seller does (Gold-D 11). */
    public void onAssayResult(AssayResultDecoder given, Command command) {
        market.idempotency.applyOnce(command, null, () -> {
            market.days.requireOpen();
            Delivery delivery = market.deliveries.require(given.delivery(), null);
            long cost =
                    Fixed.notNegative(given.cost(), delivery.series().currency().decimals(), "cost");
            if (!delivery.assay().isPending()) {
                throw new CommandRejectedException(
                        Reason.WRONG_STATE, "no assay of delivery " + delivery.number() + " is waiting for its result");
            }
            command.accept();
            boolean conforming = given.conforming() == YesNo.YES;
            delivery.assay(new Delivery.Assay(
                    delivery.assay().assayer(),
                    conforming ? delivery.assay().payer() : Direction.SELL,
                    true,
                    conforming,
                    cost));
            Product product = delivery.series().product();
            if (!conforming && delivery.state() == DeliveryState.SETTLED) {
                market.goodsClaims.condemn(command, delivery.buyer().account(), product, delivery.deliveredIn());
            } else if (!conforming) {
                market.goodsClaims.condemn(
                        command,
                        delivery.seller().account(),
                        product,
                        market.vault.locate(delivery.seller().account(), product, delivery.qty()));
            }
            market.deliveries.announce(command, delivery, DeliveryStep.ASSAY_RESULT);
        });
    }

    private void step(
            Command command, String accountId, long number, DeliveryStep step, BiConsumer<Delivery, Account> take) {
        Account account = market.accounts.account(accountId, command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            market.days.requireOpen();
            Delivery delivery = market.deliveries.require(number, account);
            take.accept(delivery, account);
            market.deliveries.announce(command, delivery, step);
            market.deliveries.checkConserved();
        });
    }

    /** An omnibus account can be on both sides. It then acts as the buyer first. */
    private static DeliveryParty side(Delivery delivery, Account account, Predicate<DeliveryParty> stillToAct) {
        boolean buys = delivery.buyer().account() == account
                && (delivery.seller().account() != account || stillToAct.test(delivery.buyer()));
        return buys ? delivery.buyer() : delivery.seller();
    }

    private static void checkIs(DeliveryParty party, Account account) {
        if (party.account() != account) {
            throw new CommandRejectedException(
                    Reason.WRONG_PARTY, "this step is for the side that is to " + KebabCase.of(party.direction()));
        }
    }

    private void checkInTime(Delivery delivery, DeliveryState next, int deadline) {
        delivery.checkCanBecome(next);
        if (market.days.today() > deadline) {
            throw new CommandRejectedException(
                    Reason.PAST_CUT_OFF, "this step was due by " + BusinessDays.text(deadline));
        }
    }

    private void checkGoods(Delivery delivery) {
        if (!market.deliveries.hasGoods(delivery)) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_GOODS,
                    "the seller has fewer than " + delivery.qty() + " conforming and free in the vaults");
        }
    }
}
