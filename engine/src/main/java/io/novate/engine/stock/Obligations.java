package io.novate.engine.stock;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.ObligationChangedEncoder;
import io.novate.codecs.sbe.ObligationState;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SettleStockDecoder;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Command;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Invariant;
import io.novate.engine.base.Refusal;
import io.novate.engine.close.DayCash;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.collateral.Movements;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.margin.AdditionalMarginDesk;
import io.novate.engine.margin.Charges;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Parameter;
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

/** The stock and cash that exercises have made due. The house stands between, and passes on only shares that it has. */
public final class Obligations {
    private final SortedMap<Long, Obligation> obligations = new TreeMap<>();

    /** By security: shares that have come in and not yet gone out. */
    private final SortedMap<String, BigInteger> inHand = new TreeMap<>();

    private long made;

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
    public void add(Command command, Market market, Account account, Series series, Terms terms) {
        int due = market.holidays.businessDaysAfter(
                market.days.today(), market.rulebook.get(Parameter.STOCK_SETTLEMENT_DAYS));
        put(
                command,
                market,
                new Obligation(
                        ++made,
                        account,
                        series,
                        terms,
                        due,
                        market.coveredCalls.take(account, series, Math.max(0, -terms.shares)),
                        ObligationState.PENDING,
                        BigDecimal.ONE));
    }

    public void onCorporateAction(Product product, long ratio) {
        obligations.replaceAll((number, obligation) ->
                obligation.series().product() == product ? obligation.adjusted(ratio) : obligation);
    }

    public void onSettleStock(SettleStockDecoder given, Command command, Market market) {
        market.instructions.once(command, null, () -> {
            Obligation obligation = obligations.get(given.obligation());
            if (obligation == null || !obligation.isOpen()) {
                throw new Refusal(
                        Reason.UNKNOWN_DELIVERY,
                        "no obligation " + given.obligation() + " is waiting; see the obligations report");
            }
            if (market.days.requireOpen() < obligation.due()) {
                throw new Refusal(Reason.WRONG_DATE, "it settles on " + BusinessDays.text(obligation.due()));
            }
            if (!canServe(inHand, obligation)) {
                throw new Refusal(
                        Reason.INSUFFICIENT_GOODS,
                        "too few shares have been delivered to the house; settle the deliverers first");
            }
            Account account = obligation.account();
            market.ledger.acceptAndPost(
                    command,
                    List.of(Posting.of(
                            account,
                            CashKind.STOCK_SETTLEMENT,
                            obligation.series().currency(),
                            obligation.terms().amount)));
            if (obligation.pledged() > 0) {
                new Movements(market)
                        .deliver(command, CollateralAccount.of(account), obligation.security(), obligation.pledged());
            }
            pass(inHand, obligation);
            put(command, market, obligation.become(ObligationState.SETTLED));
            new AdditionalMarginDesk(market)
                    .replace(
                            command,
                            member -> member == account.member(),
                            Map.of(Charges.Kind.SETTLEMENT, margins(market)));
            checkConserved(market);
        });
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
    private List<Obligation> failing(Market market) {
        Map<String, BigInteger> shares = new HashMap<>(inHand);
        List<Obligation> failing = new ArrayList<>();
        for (Obligation obligation :
                open().filter(any -> any.due() <= market.days.today()).toList()) {
            if (canServe(shares, obligation)) {
                failing.add(obligation);
                if (obligation.terms().shares > 0) {
                    pass(shares, obligation);
                }
            }
        }
        return failing;
    }

    public void addLateCharges(Market market, DayCash cash) {
        failing(market)
                .forEach(obligation -> cash.add(
                        obligation.account(),
                        obligation.series().currency(),
                        CashKind.LATE_CHARGE,
                        -Exact.times(
                                Math.absExact(obligation.terms().amount), market.rulebook.get(Parameter.LATE_CHARGE))));
    }

    public void markFailed(Command command, Market market) {
        failing(market).forEach(obligation -> put(command, market, obligation.become(ObligationState.FAILED)));
    }

    /** Each obligation is margined by itself until it settles. */
    public Map<Portfolio, BigDecimal> margins(Market market) {
        return open().collect(Collectors.toMap(
                obligation -> Portfolio.margining(
                        obligation.account(), obligation.series().currency()),
                obligation -> obligation.margin(market.rulebook),
                BigDecimal::add));
    }

    private void put(Command command, Market market, Obligation obligation) {
        obligations.put(obligation.number(), obligation);
        Currency currency = obligation.series().currency();
        ObligationChangedEncoder event = obligation.account().member().tell(command, new ObligationChangedEncoder());
        event.date(market.days.today())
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
    public void checkConserved(Market market) {
        Map<String, BigInteger> shares = new HashMap<>(inHand);
        Map<Currency, BigInteger> cash = new HashMap<>();
        open().forEach(obligation -> {
            pass(shares, obligation);
            cash.merge(obligation.series().currency(), BigInteger.valueOf(obligation.terms().amount), BigInteger::add);
        });
        Invariant.that(shares.isEmpty(), "shares are conserved");
        market.ledger.checkHolds(Ledger.Purpose.STOCK, cash);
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
    public void read(StateReader in, Market market) {
        made = in.number();
        for (Obligation obligation : in.list(() -> Obligation.read(in, market))) {
            obligations.put(obligation.number(), obligation);
            market.pledges.earmark(
                    CollateralAccount.of(obligation.account()), obligation.security(), obligation.pledged());
        }
        in.each(() -> inHand.put(in.text(), new BigInteger(in.text())));
    }
}
