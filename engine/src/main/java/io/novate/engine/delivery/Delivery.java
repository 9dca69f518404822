package io.novate.engine.delivery;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.DeliveryState;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Invariant;
import io.novate.engine.base.Register;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.days.Holidays;
import io.novate.engine.products.Series;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One seller's obligation to deliver to one buyer. The clearing house is not a party to it: it only holds the deposits
 * and keeps the record. A delivery passes through these states:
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

    private final DeliveryParty seller;
    private final DeliveryParty buyer;

    /** The expenses in the delivery instruction, less its discount. */
    private long extras;

    /** The contracts of goods in each vault at the time they changed owner. */
    private final SortedMap<String, Long> deliveredIn = new TreeMap<>();

    /** The damages that the deposit did not meet, which the defaulter owes to the other side. */
    private long unpaidDamages;

    private Assay assay = Assay.NONE;

    private final long number;
    private final Series series;
    private long qty;
    private long value;
    private long depositDue;
    private final int matchedOn;
    private DeliveryState state = DeliveryState.MATCHED;
    private int changedOn;

    /** The closes that have found an assay in progress. Each puts the deadlines off by a business day. */
    private int heldCloses;

    /** A dispute over quality (Gold-D 11). Until there is a result, the payer is whoever asked. */
    public record Assay(String assayer, Direction payer, boolean decided, boolean conforming, long cost) {
        public static final Assay NONE = new Assay("", Direction.BUY, false, true, 0);

        public boolean isPending() {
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
        this.seller = new DeliveryParty(seller, Direction.SELL);
        this.buyer = new DeliveryParty(buyer, Direction.BUY);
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

    public DeliveryParty seller() {
        return seller;
    }

    public DeliveryParty buyer() {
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

    public void unpaidDamages(long amount) {
        unpaidDamages = amount;
    }

    public void assay(Assay latest) {
        assay = latest;
    }

    public void extras(long expensesLessDiscount) {
        extras = expensesLessDiscount;
    }

    public SortedMap<String, Long> deliveredIn() {
        return Collections.unmodifiableSortedMap(deliveredIn);
    }

    public void deliveredIn(Map<String, Long> places) {
        deliveredIn.putAll(places);
    }

    void changedOn(int date) {
        changedOn = date;
    }

    /** The business day of the delivery's latest step. */
    public int changedOn() {
        return changedOn;
    }

    /** What the buyer pays: the value of the goods, plus expenses and less any discount (Gold-D 9.1). */
    public long amount() {
        return value + extras;
    }

    public long value() {
        return value;
    }

    public long depositDue() {
        return depositDue;
    }

    public DeliveryParty other(DeliveryParty party) {
        return party == seller ? buyer : seller;
    }

    /** Whether the delivery is matched, instructed or confirmed, and so can still settle or default. */
    public boolean isUnderWay() {
        return canBecome(DeliveryState.DEFAULTED);
    }

    /** Whether the delivery is settled, released or enforced, with no assay pending. */
    public boolean hasEnded() {
        return !NEXT.containsKey(state) && !assay.isPending();
    }

    /** The last day for deposits, the instruction, its confirmation and the alternative procedure. */
    public int firstDeadline(Holidays holidays) {
        return holidays.businessDaysAfter(matchedOn, 1L + heldCloses);
    }

    public int paymentDeadline(Holidays holidays) {
        return holidays.businessDaysAfter(matchedOn, 2L + heldCloses);
    }

    public int heldCloses() {
        return heldCloses;
    }

    public void heldCloses(int closes) {
        heldCloses = closes;
    }

    /** Returns a copy for some of the contracts, with their share of each amount. */
    public Delivery part(long newNumber, long contracts) {
        Delivery part = new Delivery(
                newNumber,
                series,
                seller.account(),
                buyer.account(),
                contracts,
                Exact.multiplyDivide(value, contracts, qty),
                Exact.share(depositDue, contracts, qty),
                matchedOn);
        part.state = state;
        part.changedOn = changedOn;
        part.heldCloses = heldCloses;
        part.extras = Exact.multiplyDivide(extras, contracts, qty);
        part.seller.copy(seller, part.depositDue);
        part.buyer.copy(buyer, part.depositDue);
        return part;
    }

    /** Keeps some of the contracts, and returns a new delivery for the rest. */
    Delivery split(long newNumber, long kept) {
        Delivery rest = part(newNumber, qty - kept);
        Delivery first = part(number, kept);
        rest.value = value - first.value;
        rest.depositDue = depositDue - first.depositDue;
        rest.extras = extras - first.extras;
        // A seller whose goods failed an assay gets no extra days for the contracts that it cannot deliver.
        rest.heldCloses = assay.decided() && !assay.conforming() ? 0 : heldCloses;
        rest.seller.copy(seller, rest.depositDue);
        rest.buyer.copy(buyer, rest.depositDue);
        qty = kept;
        value = first.value;
        depositDue = first.depositDue;
        extras = first.extras;
        seller.deposit(first.seller.deposit());
        buyer.deposit(first.buyer.deposit());
        return rest;
    }

    public List<DeliveryParty> parties() {
        return List.of(seller, buyer);
    }

    /** The next deadline, or {@link BusinessDays#NONE}. */
    public int due(Holidays holidays) {
        if (!isUnderWay()) {
            return BusinessDays.NONE;
        }
        return state == DeliveryState.CONFIRMED && buyer.deposit() == depositDue
                ? paymentDeadline(holidays)
                : firstDeadline(holidays);
    }

    private boolean canBecome(DeliveryState next) {
        return NEXT.getOrDefault(state, Set.of()).contains(next);
    }

    public void checkCanBecome(DeliveryState next) {
        if (!canBecome(next)) {
            throw new CommandRejectedException(
                    Reason.WRONG_STATE,
                    "delivery " + number + " is " + KebabCase.of(state) + ", so this step is out of turn");
        }
    }

    public void become(DeliveryState next) {
        Invariant.that(canBecome(next), "a delivery takes its steps in order");
        state = next;
        seller.wantsChange(false);
        buyer.wantsChange(false);
    }

    /** Ends the delivery, once its deposits have gone back. */
    public void end(DeliveryState last) {
        parties().forEach(party -> party.deposit(0));
        become(last);
    }

    public Posting fee(DeliveryParty party, long each) {
        return posting(party, CashKind.DELIVERY_FEE, Math.multiplyExact(-qty, each))
                .because(qty + " contracts x " + series.currency().amount(each));
    }

    boolean claimsGoods() {
        return NEXT.containsKey(state);
    }

    public Posting posting(DeliveryParty party, CashKind kind, long amount) {
        return Posting.of(party.account(), kind, series.currency(), amount);
    }

    void write(StateWriter out) {
        out.number(number)
                .number(series.number())
                .number(seller.account().number())
                .number(buyer.account().number());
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
