package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import java.util.List;

/**
 * Law 8, for defaults and deliveries. Pending shares without the day's price release no margin, and a defaulter's
 * positions, shares and assets are never valued at an old price or at none.
 */
final class MissingPriceSettlesNothing implements Law {
    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.tookEffect()) {
            if (command.is("close-out", "auction", "compensate-stock", "waterfall")
                    && command.isRejectedAs("missing-rate")) {
                trials.refused();
            }
        } else if (command.is("close-day")) {
            run.after().rows(Report.OBLIGATIONS).stream()
                    .filter(row -> !row.is("state", "settled") && Math.abs(row.count("shares")) > row.count("pledged"))
                    .forEach(row -> trials.run(() -> checkObligation(command, row, run.after(), trials)));
        } else if (command.is("waterfall")) {
            trials.run(() -> checkAssetsSold(command, run, trials));
        } else if (command.is("close-out", "auction") && !command.keys().has("price")) {
            trials.run(() -> checkPositionsPriced(command, run, trials));
        }
    }

    private static void checkObligation(Applied close, Row obligation, Replica market, Trials trials) {
        String product = market.facts(obligation.text("series")).product();
        trials.require(
                isGivenSince(market, close.day(), "underlying-price", product)
                        || market.balance(obligation.balance()).is("complete", "no"),
                "pending shares are margined at an old price, as if it were the day's",
                close.step(),
                obligation);
    }

    private static void checkAssetsSold(Applied waterfall, Run run, Trials trials) {
        Replica market = run.before();
        for (Row sale : waterfall.events("collateral-moved")) {
            trials.require(
                    !market.data().terms("security", sale.text("asset")).has("id")
                            || isGivenSince(market, market.lastClosedDay(), "security-price", sale.text("asset")),
                    "a waterfall sells an asset at an old price",
                    waterfall.step(),
                    sale);
        }
    }

    private static void checkPositionsPriced(Applied command, Run run, Trials trials) {
        for (Row event : command.events(command.is("auction") ? "auction-lot" : "rebooked")) {
            trials.require(
                    isGivenSince(run.before(), command.day(), "price", event.text("series")),
                    command.verb() + " uses an old price",
                    command.step(),
                    event);
        }
    }

    private static boolean isGivenSince(Replica market, String day, String... input) {
        MarketData.Quote quote = market.data().quotes().get(List.of(input));
        return quote != null && quote.day().compareTo(day) >= 0;
    }
}
