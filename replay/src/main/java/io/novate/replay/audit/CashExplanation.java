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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works the day's cash out again, trade by trade, and sets each total beside what the engine posted. */
final class CashExplanation {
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
            out.accept("  Cash is worked out at the close, which has not come yet.");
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
        cash.compareWithPostings();
    }

    private void future(SeriesFacts series, String kind) {
        Source today = requireNonNull(history.inForce("price", series.id()));
        BigDecimal settled = value(series, today.command().get("settle"));
        out.accept("    " + today + "  V = " + settled);
        long carried = history.opening(series.id()).longQty()
                - history.opening(series.id()).shortQty();
        if (carried != 0) {
            Source before = requireNonNull(history.inForceAtOpen("price", series.id()));
            out.accept("    brought forward at " + before);
            difference(
                    series,
                    kind,
                    carried,
                    settled,
                    value(series, before.command().get("settle")));
        }
        for (Step step : history.stepsIn(series.id())) {
            if (step.is("trade-confirmed")) {
                out.accept("    " + step.source());
                difference(series, kind, bought(step), settled, value(series, step.get("price")));
            }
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
                    + trades(series).mapToLong(CashExplanation::bought).sum();
            add(
                    series,
                    "deferred-charge",
                    charge.command().get("payer").equals("longs") ? -net : net,
                    each,
                    "(" + value + " x " + rate + " x " + nights + " days, rounded to " + each + ")");
        }
    }

    private void fees(SeriesFacts series) {
        long traded = trades(series).mapToLong(trade -> Math.abs(bought(trade))).sum();
        if (traded > 0 && series.fee().signum() > 0) {
            out.accept("    " + history.inForce("fee", series.product()));
            add(series, "fee", traded, series.fee().negate(), null);
        }
    }

    private Stream<Step> trades(SeriesFacts series) {
        return history.stepsIn(series.id()).stream().filter(step -> step.is("trade-confirmed"));
    }

    private void option(SeriesFacts series) {
        for (Step step : history.stepsIn(series.id())) {
            if (step.is("trade-confirmed")) {
                out.accept("    " + step.source());
                add(series, "premium", -bought(step), value(series, step.get("price")), null);
            } else if (step.is("exercise-settled")) {
                out.accept("    " + history.inForce("underlying-price", series.product()) + "  strike "
                        + series.strike().toPlainString());
                long net = Long.parseLong(step.get("exercised")) - Long.parseLong(step.get("assigned"));
                BigDecimal underlying = value(series, step.get("underlying"));
                BigDecimal strike = value(series, series.strike().toPlainString());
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
        return trade.get("direction").equals("buy") ? qty : -qty;
    }

    private static BigDecimal value(SeriesFacts series, String price) {
        return new BigDecimal(price)
                .multiply(series.multiplier())
                .multiply(series.exchangeRate())
                .setScale(series.currencyDecimals(), RoundingMode.HALF_UP);
    }
}
