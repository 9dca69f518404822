package io.novate.simulator.law;

import io.novate.replay.reports.Report;
import io.novate.simulator.run.SeededRandom;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Law 8: what is missing is not zero. A close needs that day's prices. An incomplete figure never lowers a requirement,
 * a call or the reserve fund's target, and never releases anything.
 */
final class MissingIsNotZero implements Law {
    private static final List<String> ASSESSED = List.of("super-margin", "concentration", "uncovered-risk");

    /** The latest additional margin of each portfolio, by account and currency. */
    private final Map<List<String>, Row> additional = new HashMap<>();

    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.tookEffect()) {
            if (command.isRejectedAs("margin-incomplete", "missing-inputs")) {
                trials.refused();
            }
            return;
        }
        checkNothingFalls(command, run.before(), run.after(), trials);

        if (command.is("close-day", "top-up") && !command.keys().has("size")) {
            checkFund(command, run, trials);
        }
        if (command.is("close-day") && !run.before().rows(Report.POSITIONS).isEmpty()) {
            SeededRandom random = new SeededRandom(command.step().seed(), "missing inputs");
            Row position = random.pick(run.before().rows(Report.POSITIONS));
            if (random.chance(0.4)) {
                checkCloseWithout(command, position.text("series"), random, run, trials);
            } else {
                trials.run(() -> checkOptionWithoutArray(position, run.before().copy(), trials));
            }
        }
        command.events("additional-margin-set").forEach(event -> additional.put(portfolio(event), event));
    }

    private void checkNothingFalls(Applied command, Replica before, Replica after, Trials trials) {
        List<String> source = Releases.source(command, before);
        if (!source.isEmpty()) {
            trials.require(
                    !isIncomplete(before, source),
                    command.verb() + " is accepted while margin is incomplete",
                    command.step(),
                    after.probes());
        }
        before.liveCalls().forEach((balance, call) -> {
            BigDecimal fall = call.number("outstanding")
                    .subtract(after.liveCalls().getOrDefault(balance, Row.EMPTY).number("outstanding"));
            if (after.balance(balance).is("complete", "no") && !command.is("close-day", "cancel-call")) {
                BigDecimal paid = rise(before, after, balance, "cash").add(rise(before, after, balance, "non_cash"));
                trials.run(() -> trials.require(
                        fall.compareTo(paid) <= 0,
                        command.verb() + " lowers a call while margin is incomplete",
                        command.step(),
                        call,
                        after.probes()));
            }
        });
        for (Row event : command.is("intraday-call") ? command.events("additional-margin-set") : List.<Row>of()) {
            Row earlier = additional.getOrDefault(portfolio(event), Row.EMPTY);
            if (after.rows(Report.MARGIN).stream()
                    .anyMatch(row -> portfolio(row).equals(portfolio(event)) && row.is("complete", "no"))) {
                trials.run(() -> trials.require(
                        ASSESSED.stream().allMatch(kind -> event.number(kind).compareTo(earlier.number(kind)) >= 0),
                        "additional margin falls while margin is incomplete",
                        command.step(),
                        earlier,
                        event,
                        after.probes()));
            }
        }
    }

    private static BigDecimal rise(Replica before, Replica after, List<String> balance, String column) {
        return after.balance(balance)
                .number(column)
                .subtract(before.balance(balance).number(column))
                .max(BigDecimal.ZERO);
    }

    private static List<String> portfolio(Row row) {
        return List.of(row.text("account"), row.text("currency"));
    }

    private static boolean isIncomplete(Replica market, List<String> collateralAccount) {
        return market.rows(Report.CALLS).stream()
                .anyMatch(row -> row.collateralAccount().equals(collateralAccount) && row.is("complete", "no"));
    }

    private static void checkFund(Applied command, Run run, Trials trials) {
        Row fund = run.after().row(Report.RESERVE_FUND, "complete", "no");
        List<Row> earlier = run.before().rows(Report.RESERVE_FUND);
        // A member that retires takes its share of the target with it, whatever the stress test shows.
        boolean retires = command.events("status-changed").stream().anyMatch(event -> event.is("status", "retired"));
        if (fund.has("top_up") && !earlier.isEmpty() && !retires) {
            trials.run(() -> trials.require(
                    fund.number("target").compareTo(earlier.get(0).number("target")) >= 0,
                    "an incomplete stress test lowers the reserve fund's target",
                    command.step(),
                    earlier,
                    fund));
        }
    }

    /** Replays the day without a held series' price or exchange rate. The close must then be rejected. */
    private static void checkCloseWithout(Applied close, String series, SeededRandom random, Run run, Trials trials) {
        Row product = run.before().data().productOf(series);
        boolean rate = !product.is("quote-currency", "", product.text("currency")) && random.chance(0.5);
        Predicate<Applied> isInput = command -> command.day().equals(close.day())
                && (rate
                        ? command.is("fx")
                                && command.keys().is("from", product.text("quote-currency"))
                                && command.keys().is("to", product.text("currency"))
                        : command.is("price")
                                && series.startsWith(command.keys().text("series")));
        int first = run.indexOf(isInput);
        Replica twin = run.rewoundTo(first);
        run.history().stream().skip(first).filter(isInput.negate()).forEach(command -> twin.apply(command.step()));
        if (twin.rowsWithoutNight(Report.POSITIONS).stream().anyMatch(row -> row.is("series", series))) {
            trials.run(() -> trials.require(
                    !twin.apply(close.step()).tookEffect(),
                    "a day closes without its " + (rate ? "exchange rate" : "price"),
                    close.step(),
                    series));
        }
    }

    /** Buys a valuable option that has no risk array, and then tries to gain from the incomplete margin. */
    private void checkOptionWithoutArray(Row position, Replica copy, Trials trials) {
        String account = position.text("account");
        Row product = copy.data().productOf(position.text("series"));
        List<String> balance = List.of(position.text("member"), position.text("side"), product.text("currency"));
        String seller = copy.newAccount("house");
        copy.send("series id=PROBE-CALL product=? kind=call expiry=2399-01-01 strike=1", product.text("id"));
        copy.send("price series=PROBE-CALL settle=1000");
        BigDecimal requirement = copy.balance(balance).number("requirement");
        Replica before = copy.copy();
        Applied trade = copy.send("trade id=# series=PROBE-CALL buyer=? seller=? qty=100 price=0", account, seller);
        if (!trade.tookEffect()) {
            throw new Incomparable("the account cannot buy an option");
        }
        trials.require(
                copy.balance(balance).number("requirement").compareTo(requirement) >= 0,
                "an option with no risk array lowers a requirement",
                "it was " + requirement,
                copy.balance(balance),
                copy.probes());
        checkNothingFalls(trade, before, copy, trials);
        for (String attempt :
                List.of("withdraw id=# member=? side=? asset=? amount=1", "intraday-call id=# member=?")) {
            before = copy.copy();
            Applied command = copy.send(attempt, balance.toArray());
            if (command.tookEffect()) {
                checkNothingFalls(command, before, copy, trials);
            }
        }
    }
}
