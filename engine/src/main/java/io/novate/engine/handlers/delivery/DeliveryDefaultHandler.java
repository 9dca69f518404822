package io.novate.engine.handlers.delivery;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.DeliveryState;
import io.novate.codecs.sbe.DeliveryStep;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.DrawDefaultsDecoder;
import io.novate.codecs.sbe.EnforceDefaultDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.SplitMix64;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.Posting;
import io.novate.engine.delivery.Delivery;
import io.novate.engine.delivery.DeliveryParty;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Handles failures to deliver or to pay for goods (TCH 410.06, Gold-D 12). */
public final class DeliveryDefaultHandler {
    private final Market market;

    public DeliveryDefaultHandler(Market market) {
        this.market = market;
    }

    /** Puts in default each delivery whose deadline has come, and marks the side or sides that failed to act. */
    public void atClose(Command command) {
        List<Delivery> failed = new ArrayList<>();
        for (Delivery delivery : List.copyOf(market.deliveries.all())) {
            if (delivery.isUnderWay() && isHeld(delivery)) {
                delivery.heldCloses(delivery.heldCloses() + 1);
                market.deliveries.announce(command, delivery, DeliveryStep.CHANGE);
            } else if (delivery.isUnderWay() && market.days.today() >= delivery.due(market.holidays)) {
                Delivery withoutGoods =
                        delivery.state() == DeliveryState.MATCHED ? null : splitByGoods(command, delivery);
                failed.add(findFault(delivery));
                if (withoutGoods != null) {
                    failed.add(findFault(withoutGoods));
                }
            } else if (delivery.isUnderWay()
                    && delivery.assay().decided()
                    && !delivery.assay().conforming()
                    && daysLate(delivery) >= 0) {
                faultSellerWithoutGoods(command, delivery).ifPresent(failed::add);
            }
            if (!market.rules().deliveries().findsFaultsFirst()) {
                failed.forEach(any -> markDefaulted(command, any));
                failed.clear();
            }
        }
        failed.forEach(any -> markDefaulted(command, any));
    }

    private boolean isHeld(Delivery delivery) {
        return market.rules().deliveries().waitsForAssays() && delivery.assay().isPending();
    }

    /** If the seller has only some of the goods, returns a new delivery for the contracts that it lacks. */
    private @Nullable Delivery splitByGoods(Command command, Delivery delivery) {
        long qty = market.rules().deliveries().deliverable(delivery);
        return qty == 0 ? null : market.deliveries.split(command, delivery, qty);
    }

    private Delivery findFault(Delivery delivery) {
        boolean sellerFailed = delivery.state() == DeliveryState.MATCHED
                || !market.deliveries.hasGoods(delivery)
                || market.rules().deliveries().sellerCannotPay(delivery);
        delivery.seller().inDefault(sellerFailed);
        delivery.buyer().inDefault(!sellerFailed || !market.deliveries.hasDeposited(delivery, delivery.buyer()));
        return delivery;
    }

    /** The time that an assay takes is for the side that waited. A seller whose goods fail gains none of it. */
    void onFailedAssay(Command command, Delivery delivery) {

        if (delivery.state() == DeliveryState.DEFAULTED
                && market.rules().deliveries().waitsForAssays()) {
            delivery.seller().inDefault(true);
            market.deliveries.announce(command, delivery, DeliveryStep.DEFAULT);
        } else if (delivery.isUnderWay() && daysLate(delivery) > 0) {
            faultSellerWithoutGoods(command, delivery).ifPresent(failed -> markDefaulted(command, failed));
        }
    }

    /** Returns how far today is past the deadline that an assay has put off, or -1 if none has. */
    private int daysLate(Delivery delivery) {
        return delivery.heldCloses() == 0
                ? -1
                : market.holidays.businessDaysAfter(market.days.today(), delivery.heldCloses())
                        - delivery.due(market.holidays);
    }

    private Optional<Delivery> faultSellerWithoutGoods(Command command, Delivery delivery) {
        if (market.deliveries.hasGoods(delivery)) {
            return Optional.empty();
        }
        Delivery failed = Objects.requireNonNullElse(splitByGoods(command, delivery), delivery);
        failed.seller().inDefault(true);
        return Optional.of(failed);
    }

    /**
     * Puts a number of a member's deliveries in default, chosen at random. It is for a member that cannot meet all its
     * deliveries and has not said which ones fail (TCH 410.06).
     */
    public void onDrawDefaults(DrawDefaultsDecoder given, Command command) {
        Member member = market.accounts.member(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            market.days.requireOpen();
            Series series = market.listings.series().require(given.series());
            Function<Delivery, DeliveryParty> side =
                    delivery -> given.direction() == Direction.BUY ? delivery.buyer() : delivery.seller();
            List<Delivery> candidates = market.deliveries.all().stream()
                    .filter(delivery -> delivery.isUnderWay()
                            && delivery.series() == series
                            && CollateralAccount.of(side.apply(delivery).account())
                                    .equals(new CollateralAccount(member, given.side())))
                    .collect(Collectors.toCollection(ArrayList::new));
            if (given.count() < 1 || given.count() > candidates.size()) {
                throw new CommandRejectedException(
                        Reason.INVALID_QUANTITY,
                        "count must be from 1 to the " + candidates.size() + " such deliveries that are under way");
            }
            command.accept();
            SplitMix64 random = new SplitMix64(command.record().seed());
            for (long left = given.count(); left > 0; left--) {
                Delivery drawn = candidates.remove((int) random.below(candidates.size()));
                side.apply(drawn).inDefault(true);
                markDefaulted(command, drawn);
            }
        });
    }

    void markDefaulted(Command command, Delivery delivery) {
        delivery.extras(market.rules().deliveries().agreedExtras(delivery));
        delivery.become(DeliveryState.DEFAULTED);
        market.deliveries.announce(command, delivery, DeliveryStep.DEFAULT);
    }

    /**
     * Ends a defaulted delivery, and charges damages, a fine and a fee (Gold-D 12). Damages are paid first, and only
     * from the defaulter's deposit, because the clearing house does not guarantee them. The fine and the fee are due in
     * full, so any part that the deposit does not cover becomes a debt in the collateral account.
     */
    public void onEnforceDefault(EnforceDefaultDecoder given, Command command) {
        market.idempotency.applyOnce(command, null, () -> {
            market.days.requireOpen();
            Delivery delivery = market.deliveries.require(given.delivery(), null);
            delivery.checkCanBecome(DeliveryState.ENFORCED);
            if (isHeld(delivery)) {
                throw new CommandRejectedException(
                        Reason.WRONG_STATE, "an assay may show that the seller is at fault; send assay-result first");
            }
            long damages = Fixed.notNegative(
                    given.damages(), delivery.series().currency().decimals(), "damages");
            List<DeliveryParty> defaulters = Stream.of(delivery.seller(), delivery.buyer())
                    .filter(DeliveryParty::isInDefault)
                    .toList();
            if (damages > 0 && defaulters.size() > 1) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE, "both sides are in default, so neither gets damages");
            }
            DeliveryParty first = defaulters.get(0);
            long withheld = market.rules().deliveries().depositWithheld(delivery, first);
            long paid = Math.min(damages, market.deliveries.security(delivery, first) + withheld);
            Currency currency = delivery.series().currency();
            long ownDeposit = Math.max(
                    0, first.deposit() - market.rules().defaults().borrowedFromClients(first.account(), currency));
            long advanced = Math.max(0, paid - ownDeposit - withheld);
            List<Posting> postings = new ArrayList<>(List.of(
                    delivery.posting(first, CashKind.DAMAGES, -paid),
                    delivery.posting(delivery.other(first), CashKind.DAMAGES, paid)));
            defaulters.forEach(defaulter -> postings.addAll(penalties(delivery, defaulter)));
            DeliveryHandler.returnDeposits(market, command, delivery, postings);
            delivery.end(DeliveryState.ENFORCED);
            market.rules().defaults().onDamagesAdvanced(first.account(), currency, advanced);
            delivery.unpaidDamages(damages - paid);
            market.deliveries.announce(command, delivery, DeliveryStep.ENFORCEMENT);
            market.deliveries.checkConserved();
        });
    }

    private List<Posting> penalties(Delivery delivery, DeliveryParty defaulter) {
        long rate = market.rulebook.get(Parameter.DELIVERY_FINE);
        long amount = Math.abs(delivery.amount());
        return List.of(
                delivery.posting(defaulter, CashKind.FINE, -Exact.times(amount, rate))
                        .because(Fixed.text(rate) + " x "
                                + delivery.series().currency().amount(amount) + ", the amount of the " + delivery.qty()
                                + " contracts that failed"),
                delivery.fee(
                        defaulter,
                        market.vault.fees(delivery.series().product()).management()));
    }
}
