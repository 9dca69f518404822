package io.novate.engine.stock;

import io.novate.codecs.sbe.ObligationChangedEncoder;
import io.novate.codecs.sbe.ObligationState;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Command;
import io.novate.engine.base.Invariant;
import io.novate.engine.base.ProRata;
import io.novate.engine.base.Register;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.days.Holidays;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The shares and cash that are due because options were exercised. The clearing house is the counterparty to each
 * obligation, and delivers only shares that it has received.
 */
public final class Obligations {
    private final SortedMap<Long, Obligation> obligations = new TreeMap<>();

    /** The shares that the clearing house has received and not yet delivered, by security. */
    private final SortedMap<String, BigInteger> sharesHeld = new TreeMap<>();

    private long lastNumber;
    private final Rulebook rulebook;
    private final BusinessDays days;
    private final Holidays holidays;
    private final Ledger ledger;
    private final Pledges pledges;
    private final CoveredCalls coveredCalls;

    public Obligations(
            Rulebook rulebook,
            BusinessDays days,
            Holidays holidays,
            Ledger ledger,
            Pledges pledges,
            CoveredCalls coveredCalls) {
        this.rulebook = rulebook;
        this.days = days;
        this.holidays = holidays;
        this.ledger = ledger;
        this.pledges = pledges;
        this.coveredCalls = coveredCalls;
    }

    /** The shares and the cash of an obligation. Each is positive if the member receives it. */
    public record Terms(long shares, long amount) {
        /**
         * Returns the terms for contracts bought at the strike, or sold if the number is negative. One 87.50 call on
         * 1,000 shares receives 1,000 shares and pays HKD 87,500.
         */
        public static Terms of(Series series, long bought) {
            long each = series.product()
                    .value(series.terms().strike(), series.terms().size() - series.cashSize());
            return new Terms(Math.multiplyExact(bought, series.wholeShares()), Math.multiplyExact(-bought, each));
        }
    }

    public Collection<Obligation> all() {
        return Collections.unmodifiableCollection(obligations.values());
    }

    public Stream<Obligation> open() {
        return List.copyOf(obligations.values()).stream().filter(Obligation::isOpen);
    }

    public boolean involves(Account account) {
        return open().anyMatch(obligation -> obligation.account() == account);
    }

    /** Adds an obligation. Covered calls count as assigned first, and their shares stay pledged until delivery. */
    public void add(Command command, Account account, Series series, Terms terms) {
        int due = holidays.businessDaysAfter(days.today(), rulebook.get(Parameter.STOCK_SETTLEMENT_DAYS));
        put(
                command,
                new Obligation(
                        ++lastNumber,
                        account,
                        series,
                        terms,
                        due,
                        coveredCalls.take(account, series, Math.max(0, -terms.shares)),
                        ObligationState.PENDING,
                        BigDecimal.ONE));
    }

    /** Under rules version 1, an obligation stays in old shares, and only its margin allows for the action. */
    public void onCorporateAction(Product product, long ratio) {
        obligations.replaceAll((number, obligation) ->
                obligation.series().product() == product ? obligation.adjusted(ratio) : obligation);
    }

    /**
     * Plans to restate a security's open obligations in new shares. Each delivery is rounded down,
     * and the receivers share what will then come in, so the clearing house owes no share that it will not get.
     *
     * @param benefit what the price of an old share of a product loses beyond the exchange, such as a dividend. The
     *     deliverer keeps that, so it comes off the cash.
     */
    public Consumer<Command> planExchange(String security, ShareExchange exchange, ToLongFunction<Product> benefit) {
        List<Obligation> open = open().filter(
                        obligation -> obligation.security().equals(security))
                .toList();
        BigInteger held = exchange.of(sharesHeld.getOrDefault(security, BigInteger.ZERO));
        long incoming = open.stream()
                .mapToLong(obligation -> exchange.of(Math.max(0, -obligation.terms().shares)))
                .reduce(held.longValueExact(), Math::addExact);
        long[] received = incoming == 0
                ? new long[open.size()]
                : ProRata.of(
                        incoming,
                        open.stream()
                                .map(obligation -> BigInteger.valueOf(Math.max(0, obligation.terms().shares)))
                                .toList());
        long[] amounts = open.stream()
                .mapToLong(obligation -> {
                    Product product = obligation.series().product();
                    BigDecimal kept =
                            product.worth(benefit.applyAsLong(product), BigDecimal.valueOf(obligation.terms().shares));
                    return Math.addExact(
                            obligation.terms().amount, product.currency().minorUnits(kept));
                })
                .toArray();
        return command -> {
            sharesHeld.compute(security, (id, old) -> held.signum() == 0 ? null : held);
            for (int i = 0; i < open.size(); i++) {
                Obligation old = open.get(i);
                long pledged = exchange.of(old.pledged());
                pledges.earmark(CollateralAccount.of(old.account()), security, pledged - old.pledged());
                put(
                        command,
                        old.restated(
                                new Terms(
                                        old.terms().shares < 0 ? exchange.of(old.terms().shares) : received[i],
                                        amounts[i]),
                                pledged));
                // The changes cancel out, except for the benefit on shares that the clearing house holds itself.
                if (amounts[i] != old.terms().amount) {
                    ledger.payOut(
                            Ledger.Purpose.STOCK, Side.HOUSE, old.series().currency(), old.terms().amount - amounts[i]);
                }
            }
        };
    }

    public @Nullable Obligation find(long number) {
        return obligations.get(number);
    }

    /** Whether the clearing house holds enough shares to settle some terms. It is always true for a deliverer. */
    public boolean hasSharesFor(Obligation obligation, Terms part) {
        return hasEnoughShares(sharesHeld, obligation.restated(part, 0));
    }

    /**
     * Records that all or some of an obligation's shares have moved. A part gets a number of its own, and the rest
     * keeps the old one. The caller posts the cash.
     *
     * @param pledged how many of those shares were pledged
     */
    public void settle(Command command, Obligation obligation, Terms part, long pledged) {
        moveShares(sharesHeld, obligation.restated(part, 0));
        if (part.equals(obligation.terms())) {
            put(command, obligation.become(ObligationState.SETTLED));
            return;
        }
        Terms rest = new Terms(obligation.terms().shares - part.shares, obligation.terms().amount - part.amount);
        put(command, obligation.restated(rest, obligation.pledged() - pledged));
        put(
                command,
                new Obligation(
                        ++lastNumber,
                        obligation.account(),
                        obligation.series(),
                        part,
                        obligation.due(),
                        0,
                        ObligationState.SETTLED,
                        obligation.ratio()));
    }

    public long pledged(Account account, String security) {
        return open().filter(any -> any.account() == account && any.security().equals(security))
                .mapToLong(Obligation::pledged)
                .sum();
    }

    /**
     * Frees the shares that are pledged to an account's obligations, or earmarks them again if the sign is positive.
     */
    public void earmark(Account account, int sign) {
        open().filter(any -> any.account() == account)
                .forEach(any -> pledges.earmark(CollateralAccount.of(account), any.security(), sign * any.pledged()));
    }

    public void port(Command command, Account from, Account to) {
        open().filter(any -> any.account() == from).forEach(any -> put(command, any.ported(to)));
    }

    private static boolean hasEnoughShares(Map<String, BigInteger> shares, Obligation obligation) {
        return shares.getOrDefault(obligation.security(), BigInteger.ZERO)
                        .compareTo(BigInteger.valueOf(obligation.terms().shares))
                >= 0;
    }

    private static void moveShares(Map<String, BigInteger> shares, Obligation obligation) {
        shares.merge(
                obligation.security(),
                BigInteger.valueOf(obligation.terms().shares).negate(),
                BigInteger::add);
        shares.remove(obligation.security(), BigInteger.ZERO);
    }

    /**
     * Returns the open obligations that are due by today's close. A receiver is not failing, and is left out, if the
     * clearing house has not received the shares for it.
     */
    public List<Obligation> failing() {
        Map<String, BigInteger> shares = new HashMap<>(sharesHeld);
        List<Obligation> failing = new ArrayList<>();
        for (Obligation obligation :
                open().filter(any -> any.due() <= days.today()).toList()) {
            if (hasEnoughShares(shares, obligation)) {
                failing.add(obligation);
                if (obligation.terms().shares > 0) {
                    moveShares(shares, obligation);
                }
            }
        }
        return failing;
    }

    public void markFailed(Command command) {
        failing().forEach(obligation -> put(command, obligation.become(ObligationState.FAILED)));
    }

    /** Returns each portfolio's margin on its open obligations. Each is margined separately, with no netting. */
    public Map<Portfolio, BigDecimal> margins() {
        return open().collect(Collectors.toMap(
                obligation -> Portfolio.margining(
                        obligation.account(), obligation.series().currency()),
                obligation -> obligation.margin(rulebook),
                BigDecimal::add));
    }

    /** Returns the portfolios with shares at risk that have had no price since before a date. */
    public Set<Portfolio> unpricedSince(int date) {
        return open().filter(obligation -> obligation.sharesAtRisk().signum() != 0
                        && obligation.series().product().underlying().date() < date)
                .map(obligation -> Portfolio.margining(
                        obligation.account(), obligation.series().currency()))
                .collect(Collectors.toSet());
    }

    private void put(Command command, Obligation obligation) {
        obligations.put(obligation.number(), obligation);
        Currency currency = obligation.series().currency();
        ObligationChangedEncoder event =
                obligation.account().member().beginEvent(command, new ObligationChangedEncoder());
        event.date(days.today())
                .obligation(obligation.number())
                .account(obligation.account().id().text())
                .series(obligation.series().id().text())
                .security(obligation.security())
                .shares(obligation.terms().shares)
                .currency(currency.code())
                .due(obligation.due())
                .state(obligation.state());
        currency.put(obligation.terms().amount, event.amount());
    }

    /** Asserts that the shares and cash that the clearing house holds are exactly what it still owes. */
    public void checkConserved() {
        Map<String, BigInteger> shares = new HashMap<>(sharesHeld);
        Map<Currency, BigInteger> cash = new HashMap<>();
        open().forEach(obligation -> {
            moveShares(shares, obligation);
            cash.merge(obligation.series().currency(), BigInteger.valueOf(obligation.terms().amount), BigInteger::add);
        });
        Invariant.that(shares.isEmpty(), "shares are conserved");
        ledger.checkHolds(Ledger.Purpose.STOCK, cash);
    }

    /** Drops the settled obligations when a day opens. */
    public void forgetSettled() {
        obligations.values().removeIf(obligation -> !obligation.isOpen());
    }

    public void write(StateWriter out) {
        out.number(lastNumber).each(obligations.values(), obligation -> obligation.write(out));
        out.each(
                sharesHeld.entrySet(),
                held -> out.text(held.getKey()).text(held.getValue().toString()));
    }

    /** Restores the obligations. {@link Pledges} must be restored first. */
    public void read(StateReader in, Register<Account> accounts, Register<Series> listed) {
        lastNumber = in.number();
        for (Obligation obligation : in.list(() -> Obligation.read(in, accounts, listed))) {
            obligations.put(obligation.number(), obligation);
            pledges.earmark(CollateralAccount.of(obligation.account()), obligation.security(), obligation.pledged());
        }
        in.each(() -> sharesHeld.put(in.text(), new BigInteger(in.text())));
    }
}
