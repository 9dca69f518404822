package io.novate.simulator.law;

import io.novate.engine.statements.SeriesFacts;
import io.novate.replay.reports.Report;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Compares a market that has had a corporate action with its twin, which has not. Only a tolerance is worked out here,
 * so the figures are floating-point numbers.
 */
final class AdjustedFigures {
    private static final double MAX_ROUNDING = 0.01;

    private final Applied action;
    private final Trials trials;
    private final double ratio;
    private final double sharesFactor;
    private final String security;
    private final double highestRate;
    private final Map<String, String> newIds = new HashMap<>();

    /** The most that rounding an adjusted price and size can change a figure, as a share of it. */
    private double rounding = 1e-9;

    /** The most that rounding can change any one amount of money. */
    private double roundedMoney;

    AdjustedFigures(Applied action, Run run, Trials trials) {
        this.action = action;
        this.trials = trials;
        ratio = action.keys().number("ratio").doubleValue();
        MarketData data = run.before().data();
        String product = action.keys().text("product");
        Row terms = data.terms("product", product);
        security = terms.is("settlement", "physical") && !terms.has("security") ? product : terms.text("security");
        boolean converted = !data.convertsShares(product, run.before().comingDay());
        sharesFactor = converted ? 1 : 1 / ratio;
        if (!security.isEmpty()) {
            allowForShares(converted, run);
        }
        double halfUnit = 0.5 * Math.pow(10, -data.adjustedDecimals(product));
        for (String series : data.liveSeries(run.before())) {
            if (data.terms("series", series).is("product", product)) {
                newIds.put(series, series + action.keys().text("suffix"));
                allowForRounding(series, halfUnit, run);
            }
        }
        if (rounding > MAX_ROUNDING) {
            throw new Incomparable("an adjusted price is within a few ticks of zero");
        }
        highestRate = data.quotes().entrySet().stream()
                .filter(quote -> quote.getKey().get(0).equals("fx"))
                .mapToDouble(quote -> quote.getValue().value().doubleValue())
                .reduce(1, Math::max);
        for (Row obligation : run.after().rows(Report.OBLIGATIONS)) {
            // The ratio has 4 decimals, and the adjusted price of a share is rounded.
            double shares = Math.abs(obligation.count("shares"));
            roundedMoney +=
                    shares * highestRate * (halfUnit + quote(run.after(), "underlying-price", product) * 1e-4 / ratio);
        }
        // Lodged shares are rounded to a whole share.
        roundedMoney += highestRate
                * (quote(run.after(), "security-price", security) + quote(run.after(), "underlying-price", product));
    }

    private void allowForShares(boolean converted, Run run) {
        Row keys = action.keys();
        if (keys.has("new-shares")
                && Math.abs(ratio * keys.count("new-shares") / keys.count("old-shares") - 1) > 1e-4) {
            throw new Incomparable("a dividend or a right is paid outside the clearing house");
        }
        if (!converted
                && Stream.of(Report.POSITIONS, Report.OBLIGATIONS)
                        .flatMap(report -> run.before().rows(report).stream())
                        .map(position -> run.before().data().productOf(position.text("series")))
                        .anyMatch(other -> other.is("security", security) && !other.is("id", keys.text("product")))) {
            throw new Incomparable("another product on the same security needs its own action");
        }
        boolean sharesDue = !run.before().rows(Report.OBLIGATIONS).isEmpty();
        if (sharesDue && run.before().rows(Report.MARGIN).stream().anyMatch(row -> row.is("complete", "no"))) {
            throw new Incomparable("incomplete margin keeps a settlement margin that an early price raised");
        } else if (converted && (sharesDue || run.history().stream().anyMatch(earlier -> earlier.is("cover-call")))) {
            throw new Incomparable("the shares that are due or pledged were exchanged by another product's action");
        }
        // A share's price has 8 decimals, and the ratio of an exchange such as 11 for 10 has 4.
        double price = quote(run.after(), "security-price", security);
        boolean exact = ratio == Math.rint(ratio) || 1 / ratio == Math.rint(1 / ratio);
        rounding += (price > 0 ? 1e-8 / price : 0) + (exact ? 0 : 2e-5 / ratio);
    }

    private void allowForRounding(String series, double halfUnit, Run run) {
        SeriesFacts old = run.before().facts(series);
        SeriesFacts adjusted = run.after().facts(newIds.get(series));
        double size = adjusted.multiplier().doubleValue();
        double basis = run.before().data().isFuture(series)
                ? lastClose(series, run)
                : old.strike().doubleValue();
        double share = 1e-4 / size + (basis != 0 ? halfUnit / Math.abs(basis * ratio) : 0);
        rounding = Math.max(rounding, share);
        trials.require(
                share > MAX_ROUNDING || Math.abs(size * ratio / old.multiplier().doubleValue() - 1) <= 1.02 * share,
                "a contract's size is adjusted by more than rounding allows",
                action.step(),
                old,
                adjusted);
        double contracts = 0;
        for (Applied earlier : run.history()) {
            contracts += earlier.is("trade") ? earlier.keys().number("qty").doubleValue() : 0;
        }
        double price = Math.max(Math.abs(basis * ratio), quote(run.after(), "underlying-price", old.product()));
        price = Math.max(price, quote(run.after(), "price", adjusted.id()));
        double value = size * Math.max(1, old.exchangeRate().doubleValue());
        double minorUnit = Math.pow(10, -old.currencyDecimals());
        roundedMoney +=
                contracts * (Math.max(price * share, halfUnit) * value + minorUnit * (4 + size / standardSize(run)));
    }

    private double standardSize(Run run) {
        return run.before()
                .data()
                .terms("product", action.keys().text("product"))
                .number("multiplier")
                .doubleValue();
    }

    /** Returns a future's last price from before the ex-date, or zero if it had none. */
    private static double lastClose(String series, Run run) {
        String exDate = run.before().comingDay();
        int first = run.indexOf(command -> command.day().equals(exDate)
                && command.is("price")
                && command.keys().is("series", series));
        Replica market = first == run.history().size() ? run.before() : run.rewoundTo(first);
        MarketData.Quote quote = market.data().quotes().get(List.of("price", series));
        return quote == null ? 0 : quote.value().doubleValue();
    }

    private static double quote(Replica market, String verb, String id) {
        MarketData.Quote quote = market.data().quotes().get(List.of(verb, id));
        return quote == null ? 0 : Math.abs(quote.value().doubleValue());
    }

    void requireSame(Replica twin, Replica real, String when) {
        Map<List<String>, Double> expected = figures(twin, true);
        Map<List<String>, Double> actual = figures(real, false);
        Map<String, List<String>> keys = new TreeMap<>();
        List.of(expected, actual).forEach(all -> all.keySet().forEach(key -> keys.put(key.toString(), key)));
        double fraction = partSettledInCash(twin, real);
        double unmarginedFractions = fraction * largestMargin(actual);
        double money = roundedMoney
                + (4 * rounding + oneShareOfObligation(real)) * largestMargin(expected)
                + unmarginedFractions;
        for (List<String> key : keys.values()) {
            double without = expected.getOrDefault(key, 0.0);
            double with = actual.getOrDefault(key, 0.0);
            double slack =
                    switch (key.get(0)) {
                        case "contracts" -> 0;
                        case "shares" ->
                            1
                                    + 1 / ratio
                                    + contracts(real) * Math.max(1, 1 / ratio)
                                    + fraction * Math.max(Math.abs(with), Math.abs(without));
                        case "share of limit" -> limitSlack(without, with, real);
                        case "obligation" -> money + fraction * Math.abs(without);
                        default -> money;
                    };
            trials.require(
                    Math.abs(with - without) <= slack + (slack == 0 ? 0 : 4 * rounding * Math.abs(without)),
                    "a corporate action changes " + key.get(0) + " (" + key.get(1) + ")" + when,
                    action.step(),
                    key + " is " + without + " without it, and " + with + " with it",
                    real.probes());
        }
    }

    private static double largestMargin(Map<List<String>, Double> figures) {
        return figures.entrySet().stream()
                .filter(figure -> figure.getKey().get(0).equals("margin"))
                .mapToDouble(figure -> Math.abs(figure.getValue()))
                .max()
                .orElse(0);
    }

    /** A contract's fraction of a share is settled in cash, and needs no margin. Returns its largest part of any. */
    private double partSettledInCash(Replica twin, Replica real) {
        return newIds.entrySet().stream()
                .filter(ids -> real.row(Report.OBLIGATIONS, "series", ids.getValue()) != Row.EMPTY)
                .flatMap(ids -> List.of(twin.facts(ids.getKey()), real.facts(ids.getValue())).stream())
                .mapToDouble(facts -> facts.multiplier().doubleValue())
                .map(size -> size % 1 / size)
                .max()
                .orElse(0);
    }

    /** An obligation is rounded to whole shares. Returns the most that one share is of any. */
    private static double oneShareOfObligation(Replica market) {
        return market.rows(Report.OBLIGATIONS).stream()
                .mapToDouble(row -> 1.0 / Math.max(1, Math.abs(row.count("shares"))))
                .max()
                .orElse(0);
    }

    /** Each obligation is rounded, and each covered call frees the fraction of a share that it no longer needs. */
    private double contracts(Replica market) {
        return market.rows(Report.OBLIGATIONS).size()
                + market.rows(Report.POSITIONS).stream()
                        .filter(row -> newIds.containsValue(row.text("series")))
                        .mapToDouble(row -> row.count("short")
                                * Math.ceil(market.facts(row.text("series"))
                                                .multiplier()
                                                .doubleValue()
                                        % 1))
                        .sum();
    }

    /** A limit and a reporting level are rounded up to whole contracts, unless the ratio divides them exactly. */
    private double limitSlack(double without, double with, Replica market) {
        if (1 / ratio == Math.rint(1 / ratio) && without > 0 && with > 0) {
            return 1e-6;
        }
        return without == 0 || with == 0 ? Double.MAX_VALUE : Math.max(with, without) / smallestLimit(market);
    }

    private static double smallestLimit(Replica market) {
        return market.rows(Report.LARGE_POSITIONS).stream()
                .filter(row -> row.has("limit"))
                .mapToDouble(row -> Math.max(1, row.count("limit") - 1))
                .min()
                .orElse(1);
    }

    /** Lists what the action must leave alone. The twin's series are renamed, and its shares counted as new shares. */
    private Map<List<String>, Double> figures(Replica market, boolean isTwin) {
        Map<List<String>, Double> figures = new HashMap<>();
        double newShares = isTwin ? sharesFactor : 1;
        market.tradingCash()
                .forEach(
                        (key, amount) -> figures.put(List.of("cash", "trading", key.toString()), amount.doubleValue()));
        for (Report report : List.of(Report.POSITIONS, Report.OFFERS)) {
            for (Row row : market.rows(report)) {
                String series =
                        isTwin ? newIds.getOrDefault(row.text("series"), row.text("series")) : row.text("series");
                add(figures, "contracts", row, "long short", row.text("account") + row.text("offer") + " " + series, 1);
            }
        }
        for (Row row : market.rows(Report.MARGIN)) {
            String columns = "scan inter_month spot inter_commodity_credit short_option_minimum option_value additional"
                    + " requirement";
            add(figures, "margin", row, columns, row.text("account") + " " + row.text("currency"), 1);
        }
        market.rows(Report.CALLS).forEach(row -> add(figures, "worth", row, "accrued non_cash", row.balance(), 1));
        market.rows(Report.CONTRIBUTIONS).forEach(row -> add(figures, "fund", row, "non_cash", row.text("member"), 1));
        market.rows(Report.STRESS)
                .forEach(row -> add(figures, "stress", row, "up_loss down_loss", row.text("account"), 1));
        for (Row row : market.rows(Report.COLLATERAL)) {
            if (row.is("kind", "security") && row.is("asset", security)) {
                add(figures, "shares", row, "amount counted", row.collateralAccount(), newShares);
            }
        }
        for (Row row : market.rows(Report.OBLIGATIONS)) {
            if (!row.is("state", "settled")) {
                add(
                        figures,
                        "shares",
                        row,
                        "shares pledged",
                        row.text("id"),
                        row.is("security", security) ? newShares : 1);
                add(figures, "obligation", row, "amount", row.text("id"), 1);
            }
        }
        for (Row row : market.rows(Report.LARGE_POSITIONS)) {
            if (row.count("limit") == Integer.MAX_VALUE) {
                throw new Incomparable("a position limit is at the largest that can be kept");
            } else if (row.count("limit") > 0) {
                add(
                        figures,
                        "share of limit",
                        row,
                        "size",
                        row.text("account") + " " + row.text("product"),
                        1.0 / row.count("limit"));
            }
        }
        return figures;
    }

    private static void add(
            Map<List<String>, Double> figures, String kind, Row row, String columns, Object whose, double factor) {
        for (String column : columns.split(" ")) {
            figures.merge(
                    List.of(kind, column, whose.toString()), row.number(column).doubleValue() * factor, Double::sum);
        }
    }

    /** Requires that a close exercises the same options in both runs. */
    void requireSameExercises(Applied twinClose, Applied realClose) {
        Set<String> without = exercises(twinClose, "exercised", newIds);
        Set<String> with = exercises(realClose, "exercised", Map.of());
        if (!without.equals(with) && rounding > 1e-9 && isNearStrike(twinClose, realClose)) {
            throw new Incomparable("rounding moved an option across the exercise threshold");
        }
        trials.require(
                without.equals(with), "a corporate action changes what is exercised", action.step(), without, with);
        if (!exercises(twinClose, "assigned", newIds).equals(exercises(realClose, "assigned", Map.of()))) {
            throw new Incomparable("the twin draws other assignments");
        }
    }

    /** Whether an exercise that happened in only one run paid no more than rounding can explain. */
    private boolean isNearStrike(Applied twinClose, Applied realClose) {
        return List.of(twinClose, realClose).stream()
                .flatMap(close -> close.events("exercise-settled").stream())
                .anyMatch(event -> event.is("at-expiry", "yes")
                        && event.number("amount").signum() != 0
                        && Math.abs(event.number("amount").doubleValue()) <= roundedMoney);
    }

    private static Set<String> exercises(Applied close, String column, Map<String, String> newIds) {
        Set<String> exercises = new TreeSet<>();
        for (Row event : close.events("exercise-settled")) {
            if (event.count(column) > 0) {
                String series = newIds.getOrDefault(event.text("series"), event.text("series"));
                exercises.add(event.text("account") + " " + series + " " + event.count(column));
            }
        }
        return exercises;
    }
}
