package io.novate.replay.reports;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.Side;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.PortfolioMargin;
import io.novate.engine.statements.Statements;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** What a report is drawn from: the state at one moment, and the events that led to it that day. */
record Day(String date, Statements statements, DayEvents events) {
    static Day of(Statements statements, DayEvents events) {
        LocalDate date = statements.openDay() == null ? statements.lastClosedDay() : statements.openDay();
        return new Day(date == null ? "" : date.toString(), statements, events);
    }

    Stream<Row> positions() {
        return statements
                .positions()
                .map(held -> accountRow(
                        held.account(),
                        held.series(),
                        held.longQty(),
                        held.shortQty(),
                        held.account().side()));
    }

    /** What positions gave rise to. Deposits and withdrawals are in the ledger. */
    Stream<Row> cash() {
        return events.named("cash-posted")
                .filter(posted -> posted.values().containsKey("account"))
                .map(posted -> sideRow(
                        posted.get("member"),
                        side(posted),
                        posted.get("account"),
                        posted.get("kind"),
                        posted.get("currency"),
                        posted.get("amount")));
    }

    Stream<Row> margin() {
        return statements
                .margins(account -> true)
                .map(margin -> accountRow(
                        margin.account(),
                        margin.currency(),
                        margin.total(PortfolioMargin.Part::scan),
                        margin.total(PortfolioMargin.Part::interMonth),
                        margin.zero(),
                        margin.zero(),
                        margin.total(PortfolioMargin.Part::shortOptionMinimum),
                        margin.total(PortfolioMargin.Part::optionValue),
                        margin.zero(),
                        margin.requirement(),
                        margin.account().side(),
                        margin.complete()));
    }

    Stream<Row> calls() {
        return statements
                .calls()
                .map(call -> sideRow(
                        call.member(),
                        call.side(),
                        call.currency(),
                        call.requirement(),
                        call.cash(),
                        BigDecimal.valueOf(0, call.cash().scale()),
                        call.call(),
                        call.complete()));
    }

    Stream<Row> exercises() {
        return events.named("exercise-settled").map(settled -> {
            AccountName account = requireNonNull(statements.account(settled.get("account")));
            return accountRow(
                    account, settled.get("series"), settled.get("exercised"), settled.get("assigned"), account.side());
        });
    }

    Stream<Row> ledger() {
        return events.named("cash-posted").map(posted -> {
            BigDecimal amount = new BigDecimal(posted.get("amount"));
            String other = posted.values().containsKey("account") ? "clearing" : "bank";
            return sideRow(
                    posted.get("member"),
                    side(posted),
                    posted.values().getOrDefault("account", ""),
                    posted.get("kind"),
                    posted.get("currency"),
                    amount.signum() < 0 ? "collateral" : other,
                    amount.signum() < 0 ? other : "collateral",
                    amount.abs(),
                    posted.get("balance"));
        });
    }

    Stream<Row> balances() {
        return Stream.concat(
                statements
                        .houseBalances()
                        .map(house -> sideRow("", house.side(), house.purpose(), house.currency(), house.balance())),
                statements
                        .calls()
                        .map(call -> sideRow(call.member(), call.side(), "collateral", call.currency(), call.cash())));
    }

    private Row accountRow(AccountName account, Object... rest) {
        return row(account.member(), account.side(), account.id(), rest);
    }

    private Row sideRow(String member, Side side, Object... rest) {
        return row(member, side, side, rest);
    }

    private Row row(String member, Side side, Object third, Object[] rest) {
        return Row.of(
                member,
                side,
                Stream.concat(Stream.of(date, member, third), Arrays.stream(rest))
                        .toArray());
    }

    private static Side side(TextLine event) {
        return Side.valueOf(event.get("side").toUpperCase(Locale.ROOT));
    }
}
