package io.novate.engine.reservefund;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.Category;
import io.novate.codecs.sbe.ContributionChangedEncoder;
import io.novate.codecs.sbe.ContributionStatus;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Invariant;
import io.novate.engine.base.Register;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Listings;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is in the reserve fund, and whose it is. None of it is in a collateral account, or counts towards margin. */
public final class ReserveFund {
    /**
     * The cap on every figure of the fund, in minor units, so that a close cannot overflow. No real fund is near it.
     */
    public static final long LIMIT = 1_000_000_000_000_000_000L;

    private final SortedMap<Integer, Contribution> contributions = new TreeMap<>();
    private @Nullable Terms terms;
    private long houseCash;
    /** All the cash that has come from the bank or from selling assets, less all that has been refunded. */
    private BigInteger received = BigInteger.ZERO;

    private int earliestDue = Integer.MAX_VALUE;
    private final Rulebook rulebook;
    private final BusinessDays days;
    private final Register<Member> members;
    private final Listings listings;
    private final Ledger ledger;
    private final Pledges pledges;

    public ReserveFund(
            Rulebook rulebook,
            BusinessDays days,
            Register<Member> members,
            Listings listings,
            Ledger ledger,
            Pledges pledges) {
        this.rulebook = rulebook;
        this.days = days;
        this.members = members;
        this.listings = listings;
        this.ledger = ledger;
        this.pledges = pledges;
    }

    /** The fund's currency and the fixed contributions of the clearing house and members. A top-up changes none. */
    public record Terms(Currency currency, long house, long initial, long initialGeneral) {}

    public static long capped(BigDecimal minorUnits) {
        return minorUnits.max(BigDecimal.ZERO).min(BigDecimal.valueOf(LIMIT)).longValueExact();
    }

    public static long sum(long a, long b) {
        return Math.min(LIMIT, a + b);
    }

    /** Whether the fund has a currency, which it does once its terms are set or a product is listed. */
    public boolean hasCurrency() {
        return terms != null || listings.products().size() > 0;
    }

    /** Returns the fund's terms. Until they are set, it uses the first product's currency and has no fixed part. */
    public Terms terms() {
        if (!hasCurrency()) {
            throw new CommandRejectedException(
                    Reason.WRONG_STATE, "the reserve fund has no currency yet; send fund-terms first");
        }
        return terms != null ? terms : new Terms(listings.products().get(0).currency(), 0, 0, 0);
    }

    public void terms(Terms replacement) {
        terms = replacement;
    }

    public Currency currency() {
        return terms().currency;
    }

    /** The clearing members that have neither defaulted nor retired. */
    public List<Member> contributors() {
        return members.all().stream().filter(ReserveFund::contributes).toList();
    }

    private static boolean contributes(Member member) {
        return member.clears() && !member.hasLeft();
    }

    public Contribution of(Member member) {
        return contributions.getOrDefault(member.number(), Contribution.NONE);
    }

    public boolean isEmpty() {
        return houseCash == 0 && contributions.isEmpty();
    }

    public Stream<Asset> assets() {
        return contributions.values().stream()
                .flatMap(paid -> paid.lodged().keySet().stream())
                .distinct()
                .map(this::asset);
    }

    public Asset asset(String id) {
        return requireNonNull(pledges.asset(id));
    }

    public long initial(Member member) {
        if (!contributes(member)) {
            return 0;
        }
        return member.category() == Category.GENERAL ? terms().initialGeneral : terms().initial;
    }

    public long required(Member member) {
        return required(member, of(member));
    }

    private long required(Member member, Contribution contribution) {
        return contributes(member) ? sum(initial(member), contribution.variable()) : 0;
    }

    /** Returns the value of a contribution's cash and assets after haircuts, in minor units. */
    public long value(Contribution contribution) {
        return contribution.lodged().entrySet().stream()
                .map(held -> capped(asset(held.getKey()).exactValue(held.getValue(), listings.exchangeRates())))
                .reduce(contribution.cash(), ReserveFund::sum);
    }

    public long houseRequired() {
        return terms().house;
    }

    public long houseCash() {
        return houseCash;
    }

    /** What has been paid in, leaving out defaulters' contributions. */
    public long size() {
        return contributors().stream().map(member -> value(of(member))).reduce(houseCash, ReserveFund::sum);
    }

    /** The amount that the fund must hold: the required contributions of the clearing house and all contributors. */
    public long target() {
        return contributors().stream().map(this::required).reduce(houseRequired(), ReserveFund::sum);
    }

    public ContributionStatus status(Member member) {
        if (of(member).demands().stream().anyMatch(Contribution.Demand::overdue)) {
            return ContributionStatus.OVERDUE;
        }
        return value(of(member)) < required(member) ? ContributionStatus.OPEN : ContributionStatus.PAID;
    }

    /** Counts cash that comes in, or goes out if negative. */
    public void receive(long cash) {
        received = received.add(BigInteger.valueOf(cash));
    }

    public void addHouseCash(long amount) {
        houseCash += amount;
    }

    /**
     * Takes an amount from a member's contribution to cover a default loss. Cash is used first. Then as many units of
     * its assets as are needed are sold, at their value after the haircut.
     */
    public void draw(Command command, Member member, long amount) {
        Contribution left = of(member);
        for (Map.Entry<String, Long> held : of(member).lodged().entrySet()) {
            Asset asset = asset(held.getKey());
            long units = asset.unitsToRaise(amount - left.cash(), held.getValue(), listings.exchangeRates());
            long proceeds = capped(asset.exactValue(units, listings.exchangeRates()));
            receive(proceeds);
            left = left.plus(asset, -units).plus(null, proceeds);
        }
        Invariant.that(left.cash() >= amount, "a contribution bears no more than it is worth");
        put(command, member, left.drawn(amount), BusinessDays.NONE);
    }

    /**
     * Stores a contribution and notifies the member of any change. Unless {@code due} is {@link BusinessDays#NONE}, any
     * shortfall that has not been demanded yet is demanded by that date.
     */
    public void put(Command command, Member member, Contribution changed, int due) {
        Contribution next = changed.reviewed(required(member, changed), value(changed), due);
        if (next.equals(of(member))) {
            return;
        }
        put(member.number(), next);
        ContributionChangedEncoder event = member.beginEvent(command, new ContributionChangedEncoder());
        event.date(days.today())
                .currency(currency().code())
                .status(status(member))
                .due(next.due().isPresent() ? dueNs(next.due().getAsInt()) : ContributionChangedEncoder.dueNullValue());
        currency().put(required(member), event.required());
        currency().put(value(next), event.paid());
    }

    private void put(int member, Contribution contribution) {
        contributions.compute(member, (number, old) -> contribution.equals(Contribution.NONE) ? null : contribution);
        earliestDue = contributions.values().stream()
                .flatMap(any -> any.demands().stream())
                .filter(demand -> !demand.overdue())
                .mapToInt(Contribution.Demand::due)
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    public long dueNs(int date) {
        return rulebook.timeOn(date, Parameter.TOP_UP_TIME);
    }

    /** Returns the earliest deadline that is not yet overdue, or {@link Long#MAX_VALUE}. It allocates nothing. */
    public long nextDeadlineNs() {
        return earliestDue == Integer.MAX_VALUE ? Long.MAX_VALUE : dueNs(earliestDue);
    }

    public void markOverdue(Command command, IntPredicate hasPassed) {
        for (int number : List.copyOf(contributions.keySet())) {
            Member member = members.get(number);
            put(command, member, of(member).overdueIf(hasPassed), BusinessDays.NONE);
        }
    }

    /** Asserts that the cash received is still in the fund, apart from what the ledger shows as paid for defaults. */
    public void checkConserved() {
        BigInteger held = contributions.values().stream()
                .map(paid -> BigInteger.valueOf(paid.cash()))
                .reduce(BigInteger.valueOf(houseCash), BigInteger::add);
        ledger.checkHolds(
                Ledger.Purpose.RESERVE_FUND, hasCurrency() ? Map.of(currency(), held.subtract(received)) : Map.of());
    }

    public void write(StateWriter out) {
        out.each(
                Stream.ofNullable(terms).toList(),
                set -> out.text(set.currency.code())
                        .number(set.house)
                        .number(set.initial)
                        .number(set.initialGeneral));
        out.number(houseCash).text(received.toString());
        out.each(contributions.entrySet(), entry -> entry.getValue().write(out.number(entry.getKey())));
    }

    public void read(StateReader in) {
        in.each(() -> terms(new Terms(Currency.of(in.text()), in.number(), in.number(), in.number())));
        houseCash = in.number();
        received = new BigInteger(in.text());
        in.each(() -> put(in.smallNumber(), Contribution.read(in)));
    }
}
