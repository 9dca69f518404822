package io.novate.engine.statements;

import io.novate.codecs.Words;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.collateral.Cover;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.margin.MarginBreakdown;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions about the state as it stands. Lists come in the order that members, accounts and series were added. */
public final class Statements {
    private final Market market;

    /** An open position. */
    public record Position(AccountName account, String series, long longQty, long shortQty) {}

    /** A collateral account's cash against its margin, in one currency. */
    public record Call(
            String member,
            Side side,
            String currency,
            BigDecimal requirement,
            BigDecimal cash,
            BigDecimal call,
            boolean complete) {}

    /** The balance of one of the clearing house's own ledger accounts. Credits are positive. */
    public record HouseBalance(String purpose, Side side, String currency, BigDecimal balance) {}

    public Statements(Market market) {
        this.market = market;
    }

    public @Nullable LocalDate openDay() {
        return date(market.days.today());
    }

    public @Nullable LocalDate lastClosedDay() {
        return date(market.days.lastClosed());
    }

    private static @Nullable LocalDate date(int date) {
        return date == BusinessDays.NONE ? null : LocalDate.ofEpochDay(date);
    }

    /** How many events a member has had, or nothing if there is no such member. */
    public OptionalLong events(String member) {
        Member found = market.accounts.members().find(member);
        return found == null ? OptionalLong.empty() : OptionalLong.of(found.events());
    }

    public @Nullable AccountName account(String id) {
        Account account = market.accounts.accounts().find(id);
        return account == null ? null : AccountName.of(account);
    }

    public SeriesFacts series(String id) {
        return SeriesFacts.of(market.listings.series().require(id));
    }

    public Stream<Position> positions() {
        Positions positions = market.positions;
        return open().mapToObj(position -> new Position(
                AccountName.of(positions.account(position)),
                positions.series(position).id().text(),
                positions.longQty(position),
                positions.shortQty(position)));
    }

    /** The margin of the portfolios of the accounts that are wanted. */
    public Stream<PortfolioMargin> margins(Predicate<AccountName> wanted) {
        Map<Integer, List<Integer>> portfolios = open().boxed()
                .filter(position -> wanted.test(AccountName.of(market.positions.account(position))))
                .collect(Collectors.groupingBy(market.margins::portfolioOf, LinkedHashMap::new, Collectors.toList()));
        return portfolios.values().stream().map(new MarginBreakdown(market.positions, market.margins)::of);
    }

    private IntStream open() {
        return Arrays.stream(market.positions.inOrder()).filter(position -> !market.positions.isFlat(position));
    }

    public Stream<Call> calls() {
        return Cover.all(market).stream()
                .map(cover -> new Call(
                        cover.owner().member().id().text(),
                        cover.owner().side(),
                        cover.currency().code(),
                        cover.currency().amount(cover.requirement()),
                        cover.currency().amount(cover.cash()),
                        cover.currency().amount(cover.call()),
                        cover.complete()));
    }

    public Stream<HouseBalance> houseBalances() {
        return market.ledger.houseBalances().entrySet().stream()
                .map(entry -> new HouseBalance(
                        Words.of(entry.getKey().purpose()),
                        entry.getKey().side(),
                        entry.getKey().currency().code(),
                        new BigDecimal(
                                entry.getValue(), entry.getKey().currency().decimals())));
    }
}
