package io.novate.simulator.law;

import io.novate.codecs.sbe.Role;
import io.novate.engine.statements.SeriesFacts;
import io.novate.replay.reports.Report;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Law 2: client money is the clients'. A member's own command moves no value from its client side to its house side,
 * client business never lands on the house side, and a move never sets off positions that were kept gross.
 */
final class ClientMoneyIsTheClients implements Law {
    private static final String[] MOVES = {
        "transfer", "amend-trade", "split-trade", "average-price", "take-up", "claim-offset", "vault-transfer"
    };

    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.tookEffect()) {
            if ((command.is(MOVES) || command.is("port")) && command.isRejectedAs("move-not-allowed")) {
                trials.refused();
            }
            return;
        }
        if (command.is("trade")) {
            checkSuspense(command, run, trials);
        } else if (command.is("cancel-trade", "cancel-series")) {
            trials.run(() -> checkRefund(command, run, trials));
        } else if (command.is("vault-transfer")) {
            checkGoods(command, run, trials);
        } else if (command.is(MOVES)) {
            checkValue(command, run, trials);
        }
        GrossPositions.checkNotSetOff(command, run, trials);
    }

    /** A trade that names a client account stays on the client side, even if that account cannot take it. */
    private static void checkSuspense(Applied trade, Run run, Trials trials) {
        for (Row part : trade.events("trade-changed")) {
            Row named = run.before().account(part.text("reported"));
            if (named.is("side", "client") && named.is("member", part.text("member"))) {
                trials.run(() -> trials.require(
                        run.after().account(part.text("account")).is("side", "client"),
                        "a client's trade lands on the house side",
                        trade.step(),
                        part));
            }
        }
    }

    /** A cancellation can touch a member's house side only if that side has ever had contracts. */
    private static void checkRefund(Applied cancellation, Run run, Trials trials) {
        Set<List<String>> involved = new HashSet<>();
        for (Applied earlier : run.history()) {
            List.of("trade-confirmed", "rebooked").stream()
                    .flatMap(name -> earlier.events(name).stream())
                    .forEach(event -> involved.add(
                            run.after().account(event.text("account")).collateralAccount()));
        }
        for (String name : List.of("rebooked", "cash-posted")) {
            for (Row event : cancellation.events(name)) {
                Row account = run.after().account(event.text("account"));
                trials.require(
                        !account.is("side", "house")
                                || involved.contains(account.collateralAccount())
                                || !involved.contains(List.of(account.text("member"), "client")),
                        "a client's refund lands on the house side",
                        cancellation.step(),
                        event);
            }
        }
    }

    private static void checkGoods(Applied command, Run run, Trials trials) {
        Row from = run.after().account(command.keys().text("from"));
        Row to = run.after().account(command.keys().text("to"));
        if (isMembersOwn(command)) {
            trials.run(() -> trials.require(
                    !(from.is("side", "client") && to.is("side", "house")),
                    "a member takes its clients' goods",
                    command.step()));
        }
    }

    private void checkValue(Applied command, Run run, Trials trials) {
        Set<List<String>> touched = command.events("rebooked").stream()
                .map(event -> run.after().account(event.text("account")).collateralAccount())
                .collect(Collectors.toSet());
        String returnsTo = command.is("take-up") ? sideThatGiveUpReturnsTo(command, run) : "";
        for (String member :
                new TreeSet<>(touched.stream().map(key -> key.get(0)).toList())) {
            boolean crosses = touched.containsAll(List.of(List.of(member, "house"), List.of(member, "client")));
            boolean returns =
                    !returnsTo.isEmpty() && command.step().sender().member().equals(member);
            if ((crosses || returns) && !isExcused(command, run, member)) {
                trials.run(() -> {
                    String side = crosses ? "client" : returnsTo;
                    Map<String, BigDecimal> atPrices = gains(command, run, List.of(member, side));
                    Map<String, BigDecimal> atTrades =
                            LaterTrades.revalue(atPrices, command, run, List.of(member, side));
                    List.of(atPrices, atTrades)
                            .forEach(gains -> gains.forEach((currency, gain) -> trials.require(
                                    gain.signum() != (side.equals("client") ? -1 : 1),
                                    command.verb() + " moves value from the client side to the house side",
                                    command.step(),
                                    "the " + side + " side gains " + gain + " " + currency)));
                });
            }
        }
    }

    /** Returns the taker's side if the taker last had these same contracts on its other side, or else empty text. */
    private static String sideThatGiveUpReturnsTo(Applied takeUp, Run run) {
        Row taker = run.after().account(takeUp.keys().text("account"));
        for (Row taken : takeUp.events("trade-changed")) {
            String number = taken.is("state", "replaced") ? taken.text("part") : "";
            while (!number.isEmpty()) {
                Row part = part(run.after(), taken, number);
                if (part.is("member", taker.text("member"))) {
                    return part.is("side", taker.text("side")) ? "" : taker.text("side");
                }
                number = part.text("parent");
            }
        }
        return "";
    }

    private static Row part(Replica market, Row event, String number) {
        return market.rows(Report.TRADES).stream()
                .filter(part -> part.is("trade", event.text("trade"))
                        && part.is("trade_date", event.text("trade-date"))
                        && part.is("part", number))
                .findFirst()
                .orElse(Row.EMPTY);
    }

    private static boolean isMembersOwn(Applied command) {
        return command.step().sender().role() == Role.MEMBER;
    }

    /** Whether an operator decided the move, or it is the first allocation of business that named no account. */
    private static boolean isExcused(Applied command, Run run, String member) {
        Row keys = command.keys();
        List<Row> sources = command.is("average-price")
                ? command.events("trade-changed").stream()
                        .filter(part -> part.is("state", "replaced"))
                        .map(part -> run.before().account(part.text("account")))
                        .filter(account -> account.is("side", "house"))
                        .toList()
                : List.of(run.before().account(keys.text(keys.has("from") ? "from" : "account")));
        Set<String> trades = command.events("trade-changed").stream()
                .map(part -> part.text("trade"))
                .collect(Collectors.toSet());
        Set<List<String>> sides = command.events("trade-changed").stream()
                .filter(part -> run.before().account(part.text("account")).is("side", "house"))
                .map(part -> List.of(part.text("trade"), part.text("direction")))
                .collect(Collectors.toSet());
        boolean namedOwnAccount = run.history().stream()
                .flatMap(earlier -> earlier.events("trade-changed").stream())
                .anyMatch(part -> sides.contains(List.of(part.text("trade"), part.text("direction")))
                        && part.is("member", member)
                        && run.before().account(part.text("reported")).is("member", member));
        if (!sources.isEmpty()
                && sources.stream().allMatch(source -> source.is("type", "suspense") && source.is("side", "house"))
                && !namedOwnAccount) {
            return true;
        } else if (keys.is("reason", "same-client", "error")) {
            return false;
        }
        return !isMembersOwn(command)
                || run.history().stream()
                        .anyMatch(permit -> permit.is("permit-amendment")
                                && permit.day().equals(command.day())
                                && permit.keys().is("member", member)
                                && trades.contains(permit.keys().text("trade")));
    }

    /** Returns what a command added to the worth of one side, at the latest prices, in each currency. */
    private static Map<String, BigDecimal> gains(Applied command, Run run, List<String> collateralAccount) {
        Map<String, BigDecimal> gains = new HashMap<>();
        for (Row row : run.after().rows(Report.CALLS)) {
            if (row.collateralAccount().equals(collateralAccount)) {
                gains.merge(row.text("currency"), row.number("cash").add(row.number("accrued")), BigDecimal::add);
            }
        }
        for (Row row : run.before().rows(Report.CALLS)) {
            if (row.collateralAccount().equals(collateralAccount)) {
                BigDecimal worth = row.number("cash").add(row.number("accrued"));
                gains.merge(row.text("currency"), worth.negate(), BigDecimal::add);
            }
        }
        MarketData data = run.after().data();
        for (Row move : command.events("rebooked")) {
            String series = move.text("series");
            SeriesFacts facts = run.after().facts(series);
            if (facts.exchangeRate().signum() == 0 || (!data.isFuture(series) && !data.isPriced(series))) {
                throw new Incomparable("what moved has no price");
            }
            Row account = run.after().account(move.text("account"));
            if (move.has("trade-price")
                    && data.isPriced(series)
                    && account.collateralAccount().equals(collateralAccount)) {
                // The close returns what an average price's rounding has cost. With no price, no cost has accrued.
                BigDecimal residue =
                        value(move.number("price"), facts).subtract(value(move.number("trade-price"), facts));
                gains.merge(facts.currency(), residue.multiply(move.number("qty")), BigDecimal::add);
            }
            if (!data.isFuture(series) && account.collateralAccount().equals(collateralAccount)) {
                BigDecimal value = value(data.latestPrice(series), facts);
                gains.merge(facts.currency(), value.multiply(move.number("qty")), BigDecimal::add);
            }
        }
        return gains;
    }

    static BigDecimal value(BigDecimal price, SeriesFacts facts) {
        return price.multiply(facts.multiplier())
                .multiply(facts.exchangeRate())
                .setScale(facts.currencyDecimals(), RoundingMode.HALF_UP);
    }
}
