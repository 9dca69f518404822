package io.novate.engine.stock;

import io.novate.codecs.sbe.ObligationChangedEncoder;
import io.novate.codecs.sbe.ObligationState;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Command;
import io.novate.engine.base.Invariant;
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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stock and cash that exercises have made due. The house stands between, and passes on only shares that it has. */
public final class Obligations {
    private final SortedMap<Long, Obligation> obligations = new TreeMap<>();

    /** By security: shares that have come in and not yet gone out. */
    private final SortedMap<String, BigInteger> inHand = new TreeMap<>();

    private long made;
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

    /** Each is positive if the member receives it. */
    public record Terms(long shares, long amount) {
        /** For so many contracts bought at the strike: one 87.50 call on 1,000 shares is those against HKD 87,500. */
        public static Terms of(Series series, long bought) {
            long each = series.product()
                    .value(series.terms().strike(), series.terms().size() - series.cashSize());
            return new Terms(Math.multiplyExact(bought, series.wholeShares()), Math.multiplyExact(-bought, each));
        }
    }

    public Collection<Obligation> all() {
        return Collections.unmodifiableCollection(obligations.values());
    }

    private Stream<Obligation> open() {
        return List.copyOf(obligations.values()).stream().filter(Obligation::isOpen);
    }

    public boolean involves(Account account) {
        return open().anyMatch(obligation -> obligation.account() == account);
    }

    /** Covered calls are the first to be assigned, and their shares stay pledged until they are delivered. */
    public void add(Command command, Account account, Series series, Terms terms) {
        int due = holidays.businessDaysAfter(days.today(), rulebook.get(Parameter.STOCK_SETTLEMENT_DAYS));
        put(
                command,
                new Obligation(
                        ++made,
                        account,
                        series,
                        terms,
                        due,
                        coveredCalls.take(account, series, Math.max(0, -terms.shares)),
                        ObligationState.PENDING,
                        BigDecimal.ONE));
    }

    public void onCorporateAction(Product product, long ratio) {
        obligations.replaceAll((number, obligation) ->
                obligation.series().product() == product ? obligation.adjusted(ratio) : obligation);
    }

    public @Nullable Obligation find(long number) {
        return obligations.get(number);
    }

    /** Whether the house has received enough shares to settle an obligation. A deliverer's needs none. */
    public boolean hasSharesFor(Obligation obligation) {
        return canServe(inHand, obligation);
    }

    /** Records that an obligation's shares have moved. The caller posts its cash. */
    public void settle(Command command, Obligation obligation) {
        pass(inHand, obligation);
        put(command, obligation.become(ObligationState.SETTLED));
    }

    private static boolean canServe(Map<String, BigInteger> shares, Obligation obligation) {
        return shares.getOrDefault(obligation.security(), BigInteger.ZERO)
                        .compareTo(BigInteger.valueOf(obligation.terms().shares))
                >= 0;
    }

    private static void pass(Map<String, BigInteger> shares, Obligation obligation) {
        shares.merge(
                obligation.security(),
                BigInteger.valueOf(obligation.terms().shares).negate(),
                BigInteger::add);
        shares.remove(obligation.security(), BigInteger.ZERO);
    }

    /** Those that are due by this close and have not settled, other than receivers for whom no shares have come. */
    public List<Obligation> failing() {
        Map<String, BigInteger> shares = new HashMap<>(inHand);
        List<Obligation> failing = new ArrayList<>();
        for (Obligation obligation :
                open().filter(any -> any.due() <= days.today()).toList()) {
            if (canServe(shares, obligation)) {
                failing.add(obligation);
                if (obligation.terms().shares > 0) {
                    pass(shares, obligation);
                }
            }
        }
        return failing;
    }

    public void markFailed(Command command) {
        failing().forEach(obligation -> put(command, obligation.become(ObligationState.FAILED)));
    }

    /** Each obligation is margined by itself until it settles. */
    public Map<Portfolio, BigDecimal> margins() {
        return open().collect(Collectors.toMap(
                obligation -> Portfolio.margining(
                        obligation.account(), obligation.series().currency()),
                obligation -> obligation.margin(rulebook),
                BigDecimal::add));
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

    /** What the house has in hand, of shares and of cash, is exactly what it still owes. */
    public void checkConserved() {
        Map<String, BigInteger> shares = new HashMap<>(inHand);
        Map<Currency, BigInteger> cash = new HashMap<>();
        open().forEach(obligation -> {
            pass(shares, obligation);
            cash.merge(obligation.series().currency(), BigInteger.valueOf(obligation.terms().amount), BigInteger::add);
        });
        Invariant.that(shares.isEmpty(), "shares are conserved");
        ledger.checkHolds(Ledger.Purpose.STOCK, cash);
    }

    /** When a day opens. */
    public void forgetSettled() {
        obligations.values().removeIf(obligation -> !obligation.isOpen());
    }

    public void write(StateWriter out) {
        out.number(made).each(obligations.values(), obligation -> obligation.write(out));
        out.each(
                inHand.entrySet(),
                held -> out.text(held.getKey()).text(held.getValue().toString()));
    }

    /** The lodged assets have been read. */
    public void read(StateReader in, Register<Account> accounts, Register<Series> listed) {
        made = in.number();
        for (Obligation obligation : in.list(() -> Obligation.read(in, accounts, listed))) {
            obligations.put(obligation.number(), obligation);
            pledges.earmark(CollateralAccount.of(obligation.account()), obligation.security(), obligation.pledged());
        }
        in.each(() -> inHand.put(in.text(), new BigInteger(in.text())));
    }
}
