package io.novate.engine.handlers.delivery;

import static java.util.Objects.requireNonNull;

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
import io.novate.engine.market.ReleaseRules;
import io.novate.engine.products.Product;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Handles the steps that the seller and the buyer of a delivery take (TCH 410.04, 410.05 and 410.07; Gold-D 3 to 9 and
 * 11).
 */
public final class DeliveryHandler {
    private final Market market;

    public DeliveryHandler(Market market) {
        this.market = market;
    }

    /**
     * Moves one side's deposit from its collateral account to the delivery. Each delivery has its own deposits, so one
     * client's deposit never secures another's delivery (TCH 410.04).
     */
    public void onPlaceDeposit(PlaceDepositDecoder given, Command command) {
        runStep(command, given.account(), given.delivery(), DeliveryStep.DEPOSIT, (delivery, account) -> {
            DeliveryParty party = partyOf(delivery, account, any -> !market.deliveries.hasDeposited(delivery, any));
            checkInTime(delivery, DeliveryState.DEFAULTED, delivery.firstDeadline(market.holidays));
            if (market.deliveries.hasDeposited(delivery, party)) {
                throw new CommandRejectedException(
                        Reason.WRONG_STATE, account + " has its deposit in place, in cash or in goods");
            }
            new CollateralHandler(market)
                    .checkCanPay(
                            command,
                            account,
                            delivery.series().currency(),
                            delivery.depositDue(),
                            ReleaseRules.Kind.DELIVERY_DEPOSIT);
            market.ledger.acceptAndPost(
                    command, List.of(delivery.posting(party, CashKind.DELIVERY_DEPOSIT, -delivery.depositDue())));
            party.deposit(delivery.depositDue());
        });
    }

    /**
     * Records the seller's delivery instruction, with its expenses and discount (Gold-D 4.1). If the seller has only
     * some of the goods, the instruction is for those, and the rest becomes another delivery. */
    public void onInstructDelivery(InstructDeliveryDecoder given, Command command) {
        runStep(command, given.account(), given.delivery(), DeliveryStep.INSTRUCTION, (delivery, account) -> {
            requireParty(delivery.seller(), account);
            checkInTime(delivery, DeliveryState.INSTRUCTED, delivery.firstDeadline(market.holidays));
            market.parties.check(account.member(), PartyKind.FACILITATOR, given.facilitator());
            int decimals = delivery.series().currency().decimals();
            long extras = Fixed.charge(given.expenses(), decimals, "expenses")
                    - Fixed.charge(given.discount(), decimals, "discount");
            long qty = market.rules().deliveries().deliverable(delivery);
            if (Math.absExact(extras)
                    > Math.abs(delivery.part(0, qty == 0 ? delivery.qty() : qty).value())) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE, "expenses less discount must be within the goods' own value");
            }
            requireDeliverable(delivery);
            command.accept();
            market.deliveries.split(command, delivery, qty);

            delivery.extras(extras);
            delivery.become(DeliveryState.INSTRUCTED);
        });
    }

    /** Records the buyer's confirmation of the seller's instruction, with or without its expenses (Gold-D 4.1). */
    public void onConfirmDelivery(ConfirmDeliveryDecoder given, Command command) {
        runStep(command, given.account(), given.delivery(), DeliveryStep.CONFIRMATION, (delivery, account) -> {
            requireParty(delivery.buyer(), account);
            checkInTime(delivery, DeliveryState.CONFIRMED, delivery.firstDeadline(market.holidays));
            command.accept();
            if (given.declineExpenses() == YesNo.YES) {
                delivery.extras(Math.min(0, delivery.amount() - delivery.value()));
            }
            delivery.become(DeliveryState.CONFIRMED);
        });
    }

    /**
     * Cancels a delivery instruction in two steps (Gold-D 4.2). The seller sends this command to ask, and the
     * instruction stays in force until the buyer sends it to consent.
     */
    public void onCancelInstruction(CancelInstructionDecoder given, Command command) {
        runStep(command, given.account(), given.delivery(), DeliveryStep.CHANGE, (delivery, account) -> {
            checkInTime(delivery, DeliveryState.MATCHED, delivery.firstDeadline(market.holidays));
            requireParty(delivery.seller().wantsChange() ? delivery.buyer() : delivery.seller(), account);
            command.accept();
            if (delivery.seller().wantsChange()) {
                delivery.extras(0);
                delivery.become(DeliveryState.MATCHED);
            } else {
                delivery.seller().wantsChange(true);
            }
        });
    }

    /**
     * Records that one side asks to settle outside the clearing house (Gold-D 8). Once both have asked, the delivery
     * ends and the deposits are returned. This cannot be undone.
     */
    public void onAlternativeDelivery(AlternativeDeliveryDecoder given, Command command) {
        runStep(command, given.account(), given.delivery(), DeliveryStep.ALTERNATIVE, (delivery, account) -> {
            DeliveryParty party = partyOf(delivery, account, any -> !any.wantsAlternative());
            checkInTime(delivery, DeliveryState.RELEASED, delivery.firstDeadline(market.holidays));
            if (party.wantsAlternative()) {
                throw new CommandRejectedException(
                        Reason.WRONG_PARTY, account + " has asked already; the other side has yet to");
            }
            if (delivery.other(party).wantsAlternative()) {
                returnDeposits(market, command, delivery, List.of());
                delivery.end(DeliveryState.RELEASED);
            } else {
                command.accept();
            }
            party.askForAlternative();
        });
    }

    /**
     * Settles a delivery (Gold-D 9.2 and 9.3). The buyer pays, both sides pay the delivery fee, and the goods change
     * owner, all in one step.
     */
    public void onPayDelivery(PayDeliveryDecoder given, Command command) {
        runStep(command, given.account(), given.delivery(), DeliveryStep.PAYMENT, (delivery, account) -> {
            requireParty(delivery.buyer(), account);
            checkInTime(delivery, DeliveryState.SETTLED, delivery.paymentDeadline(market.holidays));
            if (!market.deliveries.hasDeposited(delivery, delivery.buyer())) {
                throw new CommandRejectedException(Reason.WRONG_STATE, account + " has yet to place its deposit");
            }
            Delivery part = delivery.part(delivery.number(), requireDeliverable(delivery));
            Product product = delivery.series().product();
            long fee = market.vault.fees(product).delivery();
            checkCanPay(command, part, part.buyer(), part.amount());
            // At a price below zero it is the seller that pays.
            checkCanPay(command, part, part.seller(), -part.amount());
            returnDeposits(
                    market,
                    command,
                    part,
                    List.of(
                            part.posting(part.buyer(), CashKind.DELIVERY_AMOUNT, -part.amount()),
                            part.posting(part.seller(), CashKind.DELIVERY_AMOUNT, part.amount()),
                            part.fee(part.buyer(), fee),
                            part.fee(part.seller(), fee)));
            market.deliveries.split(command, delivery, part.qty());
            delivery.end(DeliveryState.SETTLED);
            delivery.deliveredIn(market.vault.locate(delivery.seller().account(), product, delivery.qty()));
            market.vault.transferOwnership(
                    command, delivery.seller().account(), account, product, delivery.deliveredIn());
        });
    }

    private void checkCanPay(Command command, Delivery delivery, DeliveryParty party, long amount) {
        new CollateralHandler(market)
                .checkCanPay(
                        command,
                        party.account(),
                        delivery.series().currency(),
                        amount - party.deposit(),
                        ReleaseRules.Kind.DELIVERY_PAYMENT);
    }

    /** Accepts the command, gives both deposits back, and then makes the postings. */
    static void returnDeposits(Market market, Command command, Delivery delivery, List<Posting> postings) {
        market.ledger.acceptAndPost(
                command,
                Stream.concat(
                                Stream.of(delivery.seller(), delivery.buyer())
                                        .map(party ->
                                                delivery.posting(party, CashKind.DELIVERY_DEPOSIT, party.deposit())),
                                postings.stream())
                        .toList());
    }

    /** Puts all or some of a delivery in default, because a member reports that its side has failed (TCH 410.06). */
    public void onReportDefault(ReportDefaultDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            market.days.requireOpen();
            Delivery delivery = market.deliveries.require(given.delivery(), account);
            delivery.checkCanBecome(DeliveryState.DEFAULTED);
            long qty = Fixed.quantityOr(given.qty(), delivery.qty());
            long unit = delivery.series().product().terms().deliveryUnit();
            if (qty > delivery.qty() || qty % unit != 0) {
                throw new CommandRejectedException(
                        Reason.NOT_WHOLE_UNITS,
                        "qty must be a multiple of " + unit + ", and at most " + delivery.qty());
            }
            command.accept();
            Delivery failed = qty == delivery.qty()
                    ? delivery
                    : requireNonNull(market.deliveries.split(command, delivery, delivery.qty() - qty));
            partyOf(failed, account, any -> true).inDefault(true);
            new DeliveryDefaultHandler(market).markDefaulted(command, failed);
            market.deliveries.checkConserved();
        });
    }

    /**
     * Records one side's request to have the quality of the goods tested (Gold-D 11). The other side may ask for a
     * further assay if the goods pass.
     */
    public void onRequestAssay(RequestAssayDecoder given, Command command) {
        runStep(command, given.account(), given.delivery(), DeliveryStep.ASSAY_REQUEST, (delivery, account) -> {
            market.parties.check(account.member(), PartyKind.ASSAYER, given.assayer());
            Direction asker = partyOf(delivery, account, any -> true).direction();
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

    /**
     * Records an assay's result, and marks goods that fail as non-conforming (Gold-D 11). The side that asked pays the
     * assayer if the goods pass, and the seller pays if they fail.
     */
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
            if (!conforming) {
                new DeliveryDefaultHandler(market).onFailedAssay(command, delivery);
            }
        });
    }

    /** Runs one side's step of a delivery, at most once for each instruction id, and then tells both sides. */
    private void runStep(
            Command command, String accountId, long number, DeliveryStep step, BiConsumer<Delivery, Account> action) {
        Account account = market.accounts.account(accountId, command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            market.days.requireOpen();
            Delivery delivery = market.deliveries.require(number, account);
            action.accept(delivery, account);
            market.deliveries.announce(command, delivery, step);
            market.deliveries.checkConserved();
        });
    }

    /**
     * Returns the side of a delivery that an account is on. An omnibus account can be on both sides. It then acts as
     * the buyer while the buyer still has to act, and afterwards as the seller.
     */
    private static DeliveryParty partyOf(Delivery delivery, Account account, Predicate<DeliveryParty> stillToAct) {
        boolean buys = delivery.buyer().account() == account
                && (delivery.seller().account() != account || stillToAct.test(delivery.buyer()));
        return buys ? delivery.buyer() : delivery.seller();
    }

    private static void requireParty(DeliveryParty party, Account account) {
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

    private long requireDeliverable(Delivery delivery) {
        long qty = market.rules().deliveries().deliverable(delivery);
        if (qty == 0) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_GOODS,
                    "the seller has fewer than " + delivery.qty() + " conforming and free in the vaults");
        }
        return qty;
    }
}
