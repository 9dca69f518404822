package io.novate.replay.audit;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.SeriesKind;
import io.novate.engine.statements.SeriesFacts;
import io.novate.engine.statements.Statements;
import io.novate.replay.audit.AccountHistory.Entry;
import io.novate.replay.audit.AccountHistory.SourceCommand;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recalculates an account's cash for the day, trade by trade, and compares each total with what the engine posted. */
final class CashExplanation {
    /** The kinds of cash that are recalculated. Other kinds are shown as they were posted. */
    private static final Set<String> RECALCULATED_KINDS =
            Set.of("variation", "close-out", "premium", "exercise", "deferred-charge", "fee", "residue");

    private final AccountHistory history;
    private final Consumer<String> out;
    private final SortedMap<String, BigDecimal> totals = new TreeMap<>();

    private CashExplanation(AccountHistory history, Consumer<String> out) {
        this.history = history;
        this.out = out;
    }

    static void write(AccountHistory history, Statements statements, Consumer<String> out) {
        LocalDate date = statements.lastClosedDay();
        if (date == null || statements.openDay() != null) {
            history.entries().stream()
                    .filter(entry -> entry.is("cash-posted"))
                    .forEach(new CashExplanation(history, out)::addAsPosted);
            out.accept("  The rest of the day's cash is worked out at the close, which has not come yet.");
            return;
        }
        if (history.isAdjustedSinceClose()) {
            out.accept("  A corporate action has changed the terms since the close; ask for the close of " + date
                    + " itself.");
            return;
        }
        CashExplanation cash = new CashExplanation(history, out);
        out.accept("  V(price) is the value of one contract: price x multiplier x exchange rate, rounded to the minor"
                + " unit.");
        for (String id : history.series()) {
            SeriesFacts series = statements.series(id);
            out.accept("  " + id + ": multiplier " + series.multiplier().toPlainString() + ", in " + series.currency());
            SourceCommand fx = history.inForce("fx", series.quoteCurrency() + " " + series.currency());
            if (fx != null) {
                out.accept("    " + fx);
            }
            if (series.kind() != SeriesKind.FUTURE) {
                cash.explainOption(series);
            } else if (series.closeOut().isAfter(date)) {
                cash.explainFuture(series, "variation");
                cash.explainDeferredCharge(series, statements.nightsAfter(date));
            } else {
                cash.explainFuture(series, "close-out");
            }
            cash.explainFees(series);
        }
        history.entries().stream()
                .filter(entry -> entry.is("cash-posted") && !RECALCULATED_KINDS.contains(entry.get("kind")))
                .forEach(cash::addAsPosted);
        cash.compareWithPostings();
    }

    private void explainFuture(SeriesFacts series, String kind) {
        SourceCommand todaysPrice = history.inForce("price", series.id());
        // If the series has no price, nothing is held, so the lines add up to the same total at any price.
        BigDecimal settlementValue =
                value(series, todaysPrice == null ? "0" : todaysPrice.command().get("settle"));
        if (todaysPrice != null) {
            out.accept("    " + todaysPrice + "  V = " + settlementValue);
        }
        long broughtForward = history.openingPosition(series.id()).longQty()
                - history.openingPosition(series.id()).shortQty();
        if (broughtForward != 0) {
            Entry adjusted = history.adjustment(series.id());
            SourceCommand previousPrice =
                    adjusted == null ? requireNonNull(history.inForceAtOpen("price", series.id())) : adjusted.source();
            out.accept("    brought forward at " + previousPrice);
            addDifference(
                    series,
                    kind,
                    broughtForward,
                    settlementValue,
                    value(series, adjusted == null ? previousPrice.command().get("settle") : adjusted.get("price")));
        }
        bookings(series).forEach(entry -> {
            out.accept("    " + entry.source());
            addDifference(series, kind, signedQty(entry), settlementValue, value(series, entry, "price"));
            explainResidue(series, entry);
        });
    }

    /** Explains the difference between the average price that a trade was rebooked at and its original price. */
    private void explainResidue(SeriesFacts series, Entry entry) {
        if (entry.has("trade-price") && !entry.get("trade-price").equals(entry.get("price"))) {
            addDifference(
                    series,
                    "residue",
                    signedQty(entry),
                    value(series, entry, "price"),
                    value(series, entry, "trade-price"));
        }
    }

    private void explainDeferredCharge(SeriesFacts series, long nights) {
        SourceCommand charge = history.inForce("deferred-charge", series.id());
        if (charge != null && history.isAfterOpen(charge)) {
            out.accept("    " + charge);
            BigDecimal value = value(
                            series,
                            requireNonNull(history.inForce("price", series.id()))
                                    .command()
                                    .get("settle"))
                    .abs();
            String rate = charge.command().get("rate");
            BigDecimal perContract = value.multiply(new BigDecimal(rate))
                    .multiply(BigDecimal.valueOf(nights))
                    .setScale(series.currencyDecimals(), RoundingMode.HALF_UP);
            long net = history.openingPosition(series.id()).longQty()
                    - history.openingPosition(series.id()).shortQty()
                    + bookings(series).mapToLong(CashExplanation::signedQty).sum();
            add(
                    series,
                    "deferred-charge",
                    charge.command().get("payer").equals("longs") ? -net : net,
                    perContract,
                    "(" + value + " x " + rate + " x " + nights + " days, rounded to " + perContract + ")");
        }
    }

    private void explainFees(SeriesFacts series) {
        long traded = Stream.concat(
                        bookings(series),
                        history.cancelledAtNight()
                                .filter(entry -> entry.get("series").equals(series.id())))
                .mapToLong(entry -> Long.parseLong(entry.get(entry.has("charged") ? "charged" : "qty")))
                .sum();
        if (traded != 0 && series.fee().signum() > 0) {
            out.accept("    " + history.inForce("fee", series.product()));
            add(series, "fee", traded, series.fee().negate(), null);
        }
    }

    /** Returns the day's trades in a series, and the bookings that amend, move or cancel them. */
    private Stream<Entry> bookings(SeriesFacts series) {
        return history.entriesIn(series.id()).stream().filter(CashExplanation::isBooking);
    }

    private static boolean isBooking(Entry entry) {
        return entry.has("price") && !entry.is("exercise-settled");
    }

    private void explainOption(SeriesFacts series) {
        for (Entry entry : history.entriesIn(series.id())) {
            if (isBooking(entry)) {
                out.accept("    " + entry.source());
                add(series, "premium", -signedQty(entry), value(series, entry, "price"), null);
                explainResidue(series, entry);
            } else if (entry.is("exercise-settled") && series.cashMultiplier().signum() == 0) {
                out.accept("    settled by delivery at the strike; see the obligations report");
            } else if (entry.is("exercise-settled")) {
                out.accept("    exercised against " + entry.get("underlying") + ", strike "
                        + series.strike().toPlainString());
                long net = Long.parseLong(entry.get("exercised")) - Long.parseLong(entry.get("assigned"));
                BigDecimal underlying = value(series, entry.get("underlying"), series.cashMultiplier());
                BigDecimal strike = value(series, series.strike().toPlainString(), series.cashMultiplier());
                boolean call = series.kind() == SeriesKind.CALL;
                addDifference(series, "exercise", net, call ? underlying : strike, call ? strike : underlying);
            }
        }
    }

    private void addDifference(SeriesFacts series, String kind, long contracts, BigDecimal to, BigDecimal from) {
        add(series, kind, contracts, to.subtract(from), "(" + to + " - " + from + ")");
    }

    private void add(
            SeriesFacts series, String kind, long contracts, BigDecimal perContract, @Nullable String formula) {
        BigDecimal amount = perContract.multiply(BigDecimal.valueOf(contracts));
        out.accept("        " + kind + ": " + contracts + " x " + (formula == null ? perContract : formula) + " = "
                + amount);
        totals.merge(kind + " " + series.currency(), amount, BigDecimal::add);
    }

    private void addAsPosted(Entry posting) {
        out.accept("  " + posting.source());
        out.accept("        " + posting.get("kind") + ": " + posting.get("amount")
                + (posting.has("working") ? ", which is " + posting.get("working") : ""));
        totals.merge(
                posting.get("kind") + " " + posting.get("currency"),
                new BigDecimal(posting.get("amount")),
                BigDecimal::add);
    }

    private void compareWithPostings() {
        Map<String, BigDecimal> posted = new TreeMap<>();
        history.entries().stream()
                .filter(entry -> entry.is("cash-posted"))
                .forEach(entry -> posted.merge(
                        entry.get("kind") + " " + entry.get("currency"),
                        new BigDecimal(entry.get("amount")),
                        BigDecimal::add));
        posted.keySet().forEach(kind -> totals.putIfAbsent(kind, BigDecimal.ZERO));
        totals.forEach((kind, total) -> {
            BigDecimal actual = posted.getOrDefault(kind, BigDecimal.ZERO);
            out.accept("  Total " + kind + " " + total
                    + (actual.compareTo(total) == 0 ? ", as posted" : ", BUT " + actual + " WAS POSTED"));
        });
    }

    private static long signedQty(Entry trade) {
        long qty = Long.parseLong(trade.get("qty"));
        return trade.has("direction") && trade.get("direction").equals("sell") ? -qty : qty;
    }

    private static BigDecimal value(SeriesFacts series, Entry entry, String key) {
        return value(
                series, entry.get(key), entry.has("size") ? new BigDecimal(entry.get("size")) : series.multiplier());
    }

    private static BigDecimal value(SeriesFacts series, String price) {
        return value(series, price, series.multiplier());
    }

    private static BigDecimal value(SeriesFacts series, String price, BigDecimal size) {
        return new BigDecimal(price)
                .multiply(size)
                .multiply(series.exchangeRate())
                .setScale(series.currencyDecimals(), RoundingMode.HALF_UP);
    }
}
