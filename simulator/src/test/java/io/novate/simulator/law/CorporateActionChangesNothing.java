package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import io.novate.simulator.run.Step;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Law 5: a corporate action changes nobody's worth or risk, to within rounding. The twin has no action, and has the
 * ex-date's prices and trades at the old terms. The two are compared at once, and again after a close.
 */
final class CorporateActionChangesNothing implements Law {
    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.is("corporate-action")) {
            return;
        }
        if (command.tookEffect()) {
            trials.run(() -> compare(command, run, trials));
        } else if (command.outcome().isRejected()
                && !command.isRejectedAs("not-permitted", "id-reused", "unknown-product", "too-many-decimals")) {
            trials.refused();
            checkNotBlockedByTrades(command, run, trials);
        }
    }

    private static void checkNotBlockedByTrades(Applied action, Run run, Trials trials) {
        Predicate<Applied> isEarlyTrade = earlier -> earlier.is("trade") && isAtNewTerms(earlier, action, run.before());
        int first = run.indexOf(isEarlyTrade);
        if (first < run.history().size() && !action.isRejectedAs("overflow")) {
            Replica twin = run.rewoundTo(first);
            run.history().stream()
                    .skip(first)
                    .filter(isEarlyTrade.negate())
                    .forEach(earlier -> twin.apply(earlier.step()));
            trials.require(
                    !twin.apply(action.step()).tookEffect(),
                    "an early trade prevents a corporate action",
                    action.step(),
                    action.outcome().answer());
        }
    }

    /** Whether a command gave a price for the action's product, or for its security, on the ex-date. */
    private static boolean isAtNewTerms(Applied command, Applied action, Replica market) {
        String product = action.keys().text("product");
        Row keys = command.keys();
        boolean concernsProduct =
                switch (command.verb()) {
                    case "trade", "price" ->
                        market.data().terms("series", keys.text("series")).is("product", product);
                    case "close-out" -> keys.has("price");
                    case "underlying-price" -> keys.is("product", product);
                    case "security-price" ->
                        market.data().terms("product", product).is("security", keys.text("security"))
                                && market.data().convertsShares(product, market.comingDay());
                    default -> false;
                };
        return concernsProduct && command.tradeDate().compareTo(market.comingDay()) >= 0;
    }

    private static void compare(Applied action, Run run, Trials trials) {
        if (run.history().stream()
                .anyMatch(earlier -> earlier.is("trade")
                        && earlier.tradeDate().compareTo(run.before().lastClosedDay()) > 0
                        && earlier.tradeDate().compareTo(run.before().comingDay()) < 0)) {
            throw new Incomparable("a night trade's day has since become a holiday");
        }
        List<String> listed = run.history().stream()
                .filter(earlier -> earlier.is("series"))
                .map(earlier -> earlier.keys().text("id"))
                .toList();
        if (listed.stream().distinct().count() < listed.size()) {
            throw new Incomparable("a series' former id has been given to another");
        }
        if (run.history().stream().anyMatch(earlier -> averagesOlderTrades(earlier, action.day()))) {
            throw new Incomparable("an average mixes prices from before and after the action");
        }
        Replica twin = twinAtOldTerms(action, run);
        AdjustedFigures figures = new AdjustedFigures(action, run, trials);
        Replica real = run.after().copy();
        figures.requireSame(twin, real, "");

        // An open auction's lots and prices show only when it is awarded.
        for (Applied auction : run.history()) {
            if (auction.is("auction") && auction.day().equals(action.day())) {
                trials.require(
                        award(auction, twin) == award(auction, real),
                        "a corporate action changes whether an auction can be awarded",
                        action.step(),
                        real.probes());
            }
        }
        Step twinClose = TrialClose.prepare(twin, new MarketData(twin.data()));
        Step realClose = TrialClose.prepare(real, new MarketData(real.data()));
        Applied twinClosed = TrialClose.requireClosed(twin.apply(twinClose));
        Applied realClosed = TrialClose.requireClosed(real.apply(realClose));
        figures.requireSameExercises(twinClosed, realClosed);
        figures.requireSame(twin, real, " after a close");
    }

    private static boolean averagesOlderTrades(Applied command, String exDate) {
        return command.is("average-price")
                && command.day().equals(exDate)
                && command.events("trade-changed").stream()
                                .map(part -> part.is("trade-date", exDate))
                                .distinct()
                                .count()
                        > 1;
    }

    private static boolean award(Applied auction, Replica market) {
        String id = auction.keys().text("id");
        market.rows(Report.ACCOUNTS).stream()
                .filter(account -> account.is("type", "house"))
                .forEach(account -> market.send("bid id=# auction=? account=? amount=0", id, account.text("account")));
        return market.send("award id=# auction=?", id).tookEffect();
    }

    /** Some commands of the ex-date have already acted on the figures that the action changes. */
    private static void checkNothingCameFirst(Applied action, Run run, int firstAtNewTerms) {
        MarketData data = run.before().data();
        String security = data.terms("product", action.keys().text("product")).text("security");
        for (int i = run.history().size() - 1; i >= 0 && !run.history().get(i).is("close-day"); i--) {
            Applied earlier = run.history().get(i);
            if (earlier.is("corporate-action")
                    && !earlier.keys().is("product", action.keys().text("product"))
                    && data.terms("product", earlier.keys().text("product")).is("security", security)
                    && run.history().stream().skip(Math.min(i, firstAtNewTerms)).anyMatch(any -> any.is("exercise"))) {
                throw new Incomparable("the twin would exercise old contracts into shares that are already exchanged");
            } else if (earlier.is("declare-default", "change-clearer") && i > firstAtNewTerms) {
                throw new Incomparable("collateral was shared out between the ex-date's prices and the action");
            }
        }
    }

    private static Replica twinAtOldTerms(Applied action, Run run) {
        Replica market = run.before();
        int first = run.indexOf(earlier -> isAtNewTerms(earlier, action, market));
        int firstPriced = run.indexOf(
                earlier -> earlier.is("trade", "price") && earlier.tradeDate().compareTo(market.comingDay()) >= 0);
        boolean adjustedSince = run.history().stream()
                .skip(firstPriced)
                .anyMatch(earlier -> earlier.is("corporate-action")
                        && earlier.keys().is("product", action.keys().text("product")));
        if (adjustedSince
                || (first < run.history().size()
                        && market.data()
                                .terms("corporate-action", action.keys().text("product"))
                                .is("day", market.comingDay()))) {
            throw new Incomparable("two actions share an ex-date and its prices");
        }
        checkNothingCameFirst(action, run, first);
        if (first == run.history().size()) {
            return market.copy();
        }
        return replayAtOldTerms(action, run, first);
    }

    private static Replica replayAtOldTerms(Applied action, Run run, int first) {
        Replica market = run.before();
        Replica twin = run.rewoundTo(first);
        List<Applied> prices = new ArrayList<>();
        for (Applied command : run.history().subList(first, run.history().size())) {
            if (command.is("price") && isAtNewTerms(command, action, market)) {
                prices.add(command);
            } else if (command.is("auction") && isOpen(command, run)) {
                // An open auction's lots count as on the old terms, whatever price they were taken from.
                prices.forEach(price -> twin.apply(price.step()));
                twin.apply(command.step());
                prices.forEach(price -> twin.apply(atOldTerms(price, action, run)));
                continue;
            }
            Applied result = twin.apply(
                    isAtNewTerms(command, action, market) ? atOldTerms(command, action, run) : command.step());
            if (result.isRejectedAs("off-tick")) {
                throw new Incomparable("an early trade is off the tick at the old terms");
            } else if (!result.tookEffect() && !command.is("approve-call")) {
                throw new Incomparable("the twin rejects a command of the ex-date");
            }
        }
        return twin;
    }

    private static boolean isOpen(Applied auction, Run run) {
        return run.history().stream()
                .noneMatch(later -> later.is("award")
                        && later.keys().is("auction", auction.keys().text("id")));
    }

    private static Step atOldTerms(Applied command, Applied action, Run run) {
        String key = command.is("price") ? "settle" : "price";
        String series = command.keys().text("series");
        BigDecimal price = command.keys().number(key);
        if (command.is("close-out") && series.isEmpty()) {
            throw new Incomparable("one price closed out several series");
        } else if (!series.isEmpty()
                && !run.before()
                        .data()
                        .terms("series", series)
                        .is("product", action.keys().text("product"))) {
            return command.step();
        }
        BigDecimal old = price.divide(action.keys().number("ratio"), 8, RoundingMode.HALF_UP);
        if (!series.isEmpty() && run.before().sizes().containsKey(series)) {
            // The price at which one contract has the same value.
            old = price.multiply(run.after()
                            .facts(series + action.keys().text("suffix"))
                            .multiplier())
                    .divide(run.before().facts(series).multiplier(), 8, RoundingMode.HALF_UP);
        }
        return command.with(Map.of(key, old.toPlainString()));
    }
}
