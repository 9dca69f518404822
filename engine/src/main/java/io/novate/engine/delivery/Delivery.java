package io.novate.engine.delivery;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.DeliveryChangedEncoder;
import io.novate.codecs.sbe.DeliveryState;
import io.novate.codecs.sbe.DeliveryStep;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Invariant;
import io.novate.engine.base.Refusal;
import io.novate.engine.base.Register;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.days.Holidays;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One seller's duty to one buyer. It is theirs and not the house's, which only holds the deposits and keeps the record.
 *
 * <pre>
 * matched -&gt; instructed -&gt; confirmed -&gt; settled
 *    ^-----------'-------------'   by consent
 * any of those three -&gt; released, or defaulted -&gt; enforced
 * </pre>
 */
public final class Delivery {
    private static final Map<DeliveryState, Set<DeliveryState>> NEXT = Map.of(
            DeliveryState.MATCHED,
                    EnumSet.of(DeliveryState.INSTRUCTED, DeliveryState.RELEASED, DeliveryState.DEFAULTED),
            DeliveryState.INSTRUCTED,
                    EnumSet.of(
                            DeliveryState.CONFIRMED,
                            DeliveryState.MATCHED,
                            DeliveryState.RELEASED,
                            DeliveryState.DEFAULTED),
            DeliveryState.CONFIRMED,
                    EnumSet.of(
                            DeliveryState.SETTLED,
                            DeliveryState.MATCHED,
                            DeliveryState.RELEASED,
                            DeliveryState.DEFAULTED),
            DeliveryState.DEFAULTED, EnumSet.of(DeliveryState.ENFORCED));

    final Party seller;
    final Party buyer;

    /** The instruction's expenses less its discount. */
    long extras;

    /** Where the goods lay when they changed owner. */
    final SortedMap<String, Long> deliveredIn = new TreeMap<>();

    /** The damages that the deposit did not meet, which the defaulter owes to the other side. */
    long unpaidDamages;

    Assay assay = Assay.NONE;

    private final long number;
    private final Series series;
    private final long qty;
    private final long value;
    private final long depositDue;
    private final int matchedOn;
    private DeliveryState state = DeliveryState.MATCHED;
    private int changedOn;

    /** A dispute over quality (Gold-D 11). Until there is a result, the payer is whoever asked. */
    public record Assay(String assayer, Direction payer, boolean decided, boolean conforming, long cost) {
        static final Assay NONE = new Assay("", Direction.BUY, false, true, 0);

        boolean isPending() {
            return !assayer.isEmpty() && !decided;
        }
    }

    Delivery(
            long number,
            Series series,
            Account seller,
            Account buyer,
            long qty,
            long value,
            long depositDue,
            int matchedOn) {
        this.number = number;
        this.series = series;
        this.seller = new Party(seller, Direction.SELL);
        this.buyer = new Party(buyer, Direction.BUY);
        this.qty = qty;
        this.value = value;
        this.depositDue = depositDue;
        this.matchedOn = matchedOn;
        changedOn = matchedOn;
    }

    public long number() {
        return number;
    }

    public Series series() {
        return series;
    }

    public Party seller() {
        return seller;
    }

    public Party buyer() {
        return buyer;
    }

    public long qty() {
        return qty;
    }

    public DeliveryState state() {
        return state;
    }

    public Assay assay() {
        return assay;
    }

    public long unpaidDamages() {
        return unpaidDamages;
    }

    /** The day of its last step. */
    public int changedOn() {
        return changedOn;
    }

    /** Gold-D 9.1. */
    public long amount() {
        return value + extras;
    }

    long value() {
        return value;
    }

    long depositDue() {
        return depositDue;
    }

    /** A seller's goods stand for its deposit (Gold-D 3.2). */
    boolean hasDeposited(Market market, Party party) {
        return party.deposit == depositDue || (party == seller && hasGoods(market));
    }

    /** How much of a side's deposit is there to meet damages. Even a part of the goods may be worth all of it. */
    long security(Market market, Party party) {
        long goods = party == seller ? Exact.share(Math.abs(value), goodsFrozen(market), qty) : 0;
        return Math.min(depositDue, Exact.saturatedSum(party.deposit, goods));
    }

    Party other(Party party) {
        return party == seller ? buyer : seller;
    }

    /** Whether it is still on its way to being delivered. */
    boolean isUnderWay() {
        return canBecome(DeliveryState.DEFAULTED);
    }

    public boolean hasEnded() {
        return !NEXT.containsKey(state) && !assay.isPending();
    }

    /** The last day for deposits, the instruction, its confirmation and the alternative procedure. */
    int firstDeadline(Holidays holidays) {
        return holidays.businessDaysAfter(matchedOn, 1);
    }

    int paymentDeadline(Holidays holidays) {
        return holidays.businessDaysAfter(matchedOn, 2);
    }

    /** The next deadline, or {@link BusinessDays#NONE}. */
    public int due(Holidays holidays) {
        if (!isUnderWay()) {
            return BusinessDays.NONE;
        }
        return state == DeliveryState.CONFIRMED && buyer.deposit == depositDue
                ? paymentDeadline(holidays)
                : firstDeadline(holidays);
    }

    private boolean canBecome(DeliveryState next) {
        return NEXT.getOrDefault(state, Set.of()).contains(next);
    }

    void checkCanBecome(DeliveryState next) {
        if (!canBecome(next)) {
            throw new Refusal(
                    Reason.WRONG_STATE,
                    "delivery " + number + " is " + KebabCase.of(state) + ", so this step is out of turn");
        }
    }

    void become(DeliveryState next) {
        Invariant.that(canBecome(next), "a delivery takes its steps in order");
        state = next;
        seller.wantsChange = false;
        buyer.wantsChange = false;
    }

    boolean claimsGoods() {
        return NEXT.containsKey(state);
    }

    /** Goods are frozen for it as soon as the seller has them, and for as long as they conform. */
    private long goodsFrozen(Market market) {
        long left = market.vault.conforming(seller.account, series.product())
                - market.deliveries.goodsOwed(seller.account, series.product(), number);
        return Math.max(0, Math.min(qty, left));
    }

    boolean hasGoods(Market market) {
        return goodsFrozen(market) == qty;
    }

    Posting posting(Party party, CashKind kind, long amount) {
        return Posting.of(party.account, kind, series.currency(), amount);
    }

    /** Tells both sides of a step. */
    void tell(Command command, Market market, DeliveryStep step) {
        changedOn = market.days.today();
        for (Party party : List.of(seller, buyer)) {
            DeliveryChangedEncoder event = party.account.member().tell(command, new DeliveryChangedEncoder());
            event.date(market.days.today())
                    .delivery(number)
                    .account(party.account.id().text())
                    .series(series.id().text())
                    .direction(party.direction)
                    .counterparty(other(party).account.member().id().text())
                    .qty(qty)
                    .currency(series.currency().code())
                    .step(step)
                    .state(state)
                    .due(due(market.holidays));
            series.currency().put(amount(), event.amount());
            series.currency().put(hasDeposited(market, party) || !isUnderWay() ? 0 : depositDue, event.deposit());
        }
    }

    void write(StateWriter out) {
        out.number(number)
                .number(series.number())
                .number(seller.account.number())
                .number(buyer.account.number());
        out.number(qty).number(value).number(depositDue).number(matchedOn);
        out.constant(state).number(changedOn).number(extras).number(unpaidDamages);
        out.each(deliveredIn.entrySet(), place -> out.text(place.getKey()).number(place.getValue()));
        out.text(assay.assayer)
                .constant(assay.payer)
                .flag(assay.decided)
                .flag(assay.conforming)
                .number(assay.cost);
        seller.write(out);
        buyer.write(out);
    }

    static Delivery read(StateReader in, Register<Account> accounts, Register<Series> listed) {
        Delivery delivery = new Delivery(
                in.number(),
                listed.get(in.smallNumber()),
                accounts.get(in.smallNumber()),
                accounts.get(in.smallNumber()),
                in.number(),
                in.number(),
                in.number(),
                in.smallNumber());
        delivery.state = in.constant(DeliveryState.class);
        delivery.changedOn = in.smallNumber();
        delivery.extras = in.number();
        delivery.unpaidDamages = in.number();
        in.each(() -> delivery.deliveredIn.put(in.text(), in.number()));
        delivery.assay = new Assay(in.text(), in.constant(Direction.class), in.flag(), in.flag(), in.number());
        delivery.seller.read(in);
        delivery.buyer.read(in);
        return delivery;
    }
}
