package io.novate.replay.audit;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.SeriesKind;
import io.novate.engine.statements.SeriesFacts;
import io.novate.engine.statements.Statements;
import io.novate.replay.audit.AccountHistory.Source;
import io.novate.replay.audit.AccountHistory.Step;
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

/** Works the day's cash out again, trade by trade, and sets each total beside what the engine posted. */
final class CashExplanation {
    private static final Set<String> WORKED_OUT =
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
            history.steps().stream()
                    .filter(step -> step.is("cash-posted"))
                    .forEach(new CashExplanation(history, out)::asPosted);
            out.accept("  The rest of the day's cash is worked out at the close, which has not come yet.");
            return;
        }
        if (history.isAdjustedSince()) {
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
            Source fx = history.inForce("fx", series.quoteCurrency() + " " + series.currency());
            if (fx != null) {
                out.accept("    " + fx);
            }
            if (series.kind() != SeriesKind.FUTURE) {
                cash.option(series);
            } else if (series.closeOut().isAfter(date)) {
                cash.future(series, "variation");
                cash.deferredCharge(series, statements.nightsAfter(date));
            } else {
                cash.future(series, "close-out");
            }
            cash.fees(series);
        }
        history.steps().stream()
                .filter(step -> step.is("cash-posted") && !WORKED_OUT.contains(step.get("kind")))
                .forEach(cash::asPosted);
        cash.compareWithPostings();
    }

    private void future(SeriesFacts series, String kind) {
        Source today = history.inForce("price", series.id());
        // With no price today nothing is held, and the lines add up to the same at any.
        BigDecimal settled = value(series, today == null ? "0" : today.command().get("settle"));
        if (today != null) {
            out.accept("    " + today + "  V = " + settled);
        }
        long carried = history.opening(series.id()).longQty()
                - history.opening(series.id()).shortQty();
        if (carried != 0) {
            Step adjusted = history.adjustment(series.id());
            Source before =
                    adjusted == null ? requireNonNull(history.inForceAtOpen("price", series.id())) : adjusted.source();
            out.accept("    brought forward at " + before);
            difference(
                    series,
                    kind,
                    carried,
                    settled,
                    value(series, adjusted == null ? before.command().get("settle") : adjusted.get("price")));
        }
        dealings(series).forEach(step -> {
            out.accept("    " + step.source());
            difference(series, kind, bought(step), settled, value(series, step, "price"));
            residue(series, step);
        });
    }

    private void residue(SeriesFacts series, Step step) {
        if (step.has("trade-price") && !step.get("trade-price").equals(step.get("price"))) {
            difference(
                    series, "residue", bought(step), value(series, step, "price"), value(series, step, "trade-price"));
        }
    }

    private void deferredCharge(SeriesFacts series, long nights) {
        Source charge = history.inForce("deferred-charge", series.id());
        if (charge != null && history.isOfToday(charge)) {
            out.accept("    " + charge);
            BigDecimal value = value(
                            series,
                            requireNonNull(history.inForce("price", series.id()))
                                    .command()
                                    .get("settle"))
                    .abs();
            String rate = charge.command().get("rate");
            BigDecimal each = value.multiply(new BigDecimal(rate))
                    .multiply(BigDecimal.valueOf(nights))
                    .setScale(series.currencyDecimals(), RoundingMode.HALF_UP);
            long net = history.opening(series.id()).longQty()
                    - history.opening(series.id()).shortQty()
                    + dealings(series).mapToLong(CashExplanation::bought).sum();
            add(
                    series,
                    "deferred-charge",
                    charge.command().get("payer").equals("longs") ? -net : net,
                    each,
                    "(" + value + " x " + rate + " x " + nights + " days, rounded to " + each + ")");
        }
    }

    private void fees(SeriesFacts series) {
        long traded = Stream.concat(
                        dealings(series),
                        history.cancelledAtNight()
                                .filter(step -> step.get("series").equals(series.id())))
                .mapToLong(step -> Long.parseLong(step.get(step.has("charged") ? "charged" : "qty")))
                .sum();
        if (traded != 0 && series.fee().signum() > 0) {
            out.accept("    " + history.inForce("fee", series.product()));
            add(series, "fee", traded, series.fee().negate(), null);
        }
    }

    /** Trades, and the bookings that amend, move or cancel them. */
    private Stream<Step> dealings(SeriesFacts series) {
        return history.stepsIn(series.id()).stream().filter(CashExplanation::isDealing);
    }

    private static boolean isDealing(Step step) {
        return step.has("price") && !step.is("exercise-settled");
    }

    private void option(SeriesFacts series) {
        for (Step step : history.stepsIn(series.id())) {
            if (isDealing(step)) {
                out.accept("    " + step.source());
                add(series, "premium", -bought(step), value(series, step, "price"), null);
                residue(series, step);
            } else if (step.is("exercise-settled") && series.cashMultiplier().signum() == 0) {
                out.accept("    settled by delivery at the strike; see the obligations report");
            } else if (step.is("exercise-settled")) {
                out.accept("    exercised against " + step.get("underlying") + ", strike "
                        + series.strike().toPlainString());
                long net = Long.parseLong(step.get("exercised")) - Long.parseLong(step.get("assigned"));
                BigDecimal underlying = value(series, step.get("underlying"), series.cashMultiplier());
                BigDecimal strike = value(series, series.strike().toPlainString(), series.cashMultiplier());
                boolean call = series.kind() == SeriesKind.CALL;
                difference(series, "exercise", net, call ? underlying : strike, call ? strike : underlying);
            }
        }
    }

    private void difference(SeriesFacts series, String kind, long contracts, BigDecimal to, BigDecimal from) {
        add(series, kind, contracts, to.subtract(from), "(" + to + " - " + from + ")");
    }

    private void add(SeriesFacts series, String kind, long contracts, BigDecimal each, @Nullable String working) {
        BigDecimal amount = each.multiply(BigDecimal.valueOf(contracts));
        out.accept("        " + kind + ": " + contracts + " x " + (working == null ? each : working) + " = " + amount);
        totals.merge(kind + " " + series.currency(), amount, BigDecimal::add);
    }

    private void asPosted(Step posting) {
        out.accept("  " + posting.source());
        out.accept("        " + posting.get("kind") + ": " + posting.get("amount"));
        totals.merge(
                posting.get("kind") + " " + posting.get("currency"),
                new BigDecimal(posting.get("amount")),
                BigDecimal::add);
    }

    private void compareWithPostings() {
        Map<String, BigDecimal> posted = new TreeMap<>();
        history.steps().stream()
                .filter(step -> step.is("cash-posted"))
                .forEach(step -> posted.merge(
                        step.get("kind") + " " + step.get("currency"),
                        new BigDecimal(step.get("amount")),
                        BigDecimal::add));
        posted.keySet().forEach(kind -> totals.putIfAbsent(kind, BigDecimal.ZERO));
        totals.forEach((kind, total) -> {
            BigDecimal actual = posted.getOrDefault(kind, BigDecimal.ZERO);
            out.accept("  Total " + kind + " " + total
                    + (actual.compareTo(total) == 0 ? ", as posted" : ", BUT " + actual + " WAS POSTED"));
        });
    }

    private static long bought(Step trade) {
        long qty = Long.parseLong(trade.get("qty"));
        return trade.has("direction") && trade.get("direction").equals("sell") ? -qty : qty;
    }

    private static BigDecimal value(SeriesFacts series, Step step, String key) {
        return value(series, step.get(key), step.has("size") ? new BigDecimal(step.get("size")) : series.multiplier());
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
