package io.novate.replay.reports;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.PortfolioMargin;
import io.novate.engine.statements.Statements;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a report is drawn from: the state at one moment, and the events that led to it that day. */
record Day(String date, Statements statements, DayEvents events) {
    static Day of(Statements statements, DayEvents events) {
        LocalDate date = statements.currentDay();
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

    /** What positions gave rise to. The ledger has deposits, withdrawals and interest too. */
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
                        margin.total(part -> part.interMonth().charge()),
                        margin.total(part -> part.spot().charge()),
                        margin.total(part -> part.interCommodity().credit()),
                        margin.total(PortfolioMargin.Part::shortOptionMinimum),
                        margin.total(PortfolioMargin.Part::optionValue),
                        margin.totalAdditional(),
                        margin.requirement(),
                        margin.account().side(),
                        margin.complete()));
    }

    Stream<Row> calls() {
        return statements
                .collateralSummaries()
                .map(standing -> sideRow(
                        standing.member(),
                        standing.side(),
                        standing.currency(),
                        standing.requirement(),
                        standing.cash(),
                        standing.nonCash(),
                        standing.call(),
                        standing.accrued(),
                        standing.shortfall(),
                        standing.complete()));
    }

    /** Each account's values add up to its cash and non-cash in the calls report. */
    Stream<Row> collateral() {
        Map<List<Object>, List<Statements.LodgedAsset>> lodged = statements
                .lodgedAssets()
                .collect(Collectors.groupingBy(asset -> List.of(asset.member(), asset.side(), asset.covers())));
        Stream.Builder<Row> rows = Stream.builder();
        statements.collateralSummaries().forEach(standing -> {
            String currency = standing.currency();
            BigDecimal cash = standing.cash();
            if (cash.signum() != 0) {
                rows.add(sideRow(
                        standing.member(), standing.side(), currency, "cash", cash, cash, currency, cash, 0, cash));
            }
            BigDecimal overCap =
                    lodged.getOrDefault(List.of(standing.member(), standing.side(), currency), List.of()).stream()
                            .map(Statements.LodgedAsset::value)
                            .reduce(standing.nonCash(), BigDecimal::subtract);
            if (overCap.signum() != 0) {
                rows.add(
                        sideRow(standing.member(), standing.side(), "", "over-cap", "", "", currency, "", "", overCap));
            }
        });
        return Stream.concat(
                statements
                        .lodgedAssets()
                        .map(asset -> sideRow(
                                asset.member(),
                                asset.side(),
                                asset.asset(),
                                asset.isCash() ? "foreign-cash" : "security",
                                asset.amount(),
                                asset.counted(),
                                asset.covers(),
                                asset.marketValue(),
                                asset.haircut(),
                                asset.value())),
                rows.build());
    }

    Stream<Row> payments() {
        return statements
                .payments()
                .map(call -> sideRow(
                        call.member(),
                        call.side(),
                        call.number(),
                        call.made(),
                        call.currency(),
                        call.amount(),
                        call.outstanding(),
                        call.inCash(),
                        Objects.toString(call.due(), ""),
                        call.status(),
                        call.dueAmount()));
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
            String other = Statements.houseAccount(
                    CashKind.valueOf(posted.get("kind").toUpperCase(Locale.ROOT).replace('-', '_')));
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
                        .collateralSummaries()
                        .map(call -> sideRow(call.member(), call.side(), "collateral", call.currency(), call.cash())));
    }

    Row accountRow(AccountName account, @Nullable Object... rest) {
        return row(account.member(), account.side(), account.id(), rest);
    }

    Row sideRow(String member, Side side, @Nullable Object... rest) {
        return row(member, side, side, rest);
    }

    private Row row(String member, Side side, Object third, @Nullable Object[] rest) {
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
