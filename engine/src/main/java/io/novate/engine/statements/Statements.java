package io.novate.engine.statements;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.CallStatus;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Category;
import io.novate.codecs.sbe.MemberStatus;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.Ledger;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.ExchangeRates;
import io.novate.engine.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Read-only queries on the present state. Lists come in the order that members, accounts and series were added. */
public final class Statements {
    private final Market market;
    private final Scope scope;

    /** A member. Its clearer is empty unless it is a non-clearing participant. */
    public record MemberSummary(String id, Category category, MemberStatus status, String clearer, int accounts) {}

    /** An open position. */
    public record Position(AccountName account, String series, long longQty, long shortQty) {}

    /**
     * A collateral account's funds and margin requirement in one currency.
     *
     * @param call the amount that the account lacks, counting only cash that has been posted
     * @param shortfall the amount that the account lacks, also counting the gains and losses that have accrued today
     */
    public record CollateralSummary(
            String member,
            Side side,
            String currency,
            BigDecimal requirement,
            BigDecimal cash,
            BigDecimal nonCash,
            BigDecimal call,
            BigDecimal accrued,
            BigDecimal shortfall,
            boolean complete) {}

    /**
     * An asset that is lodged as collateral. Its values are in the currency that it covers, before the cap on the share
     * of securities is applied.
     */
    public record LodgedAsset(
            String member,
            Side side,
            String asset,
            boolean isCash,
            BigDecimal amount,
            BigDecimal counted,
            String covers,
            BigDecimal marketValue,
            BigDecimal haircut,
            BigDecimal value) {}

    /** A margin call, as an instruction to pay. A call that is held for approval has no deadline yet. */
    public record PaymentInstruction(
            String member,
            Side side,
            long number,
            LocalDate made,
            String currency,
            BigDecimal amount,
            BigDecimal outstanding,
            BigDecimal inCash,
            @Nullable Instant due,
            CallStatus status,
            BigDecimal dueAmount) {}

    /** The balance of one of the clearing house's own ledger accounts. Credits are positive. */
    public record HouseBalance(String purpose, Side side, String currency, BigDecimal balance) {}

    public Statements(Market market) {
        this(market, Scope.ALL);
    }

    private Statements(Market market, Scope scope) {
        this.market = market;
        this.scope = scope;
    }

    /** Returns statements whose accounts, positions, margins, trades and options are limited to those of one member. */
    public Statements ofMember(String id) {
        Member member = market.accounts.members().find(id);
        return new Statements(market, Scope.of(member == null ? List.of() : member.accounts()));
    }

    /**
     * Returns statements whose accounts, positions, margins, trades and options are limited to those of one account.
     */
    public Statements ofAccount(String id) {
        return new Statements(
                market,
                Scope.of(Stream.ofNullable(market.accounts.accounts().find(id)).toList()));
    }

    public ProjectionQueries projections() {
        return new ProjectionQueries(market, scope);
    }

    public Stream<MemberSummary> members() {
        return market.accounts.members().all().stream()
                .map(member -> new MemberSummary(
                        member.id().text(),
                        member.category(),
                        member.status(),
                        member.clears() ? "" : Objects.toString(member.clearer(), ""),
                        member.accounts().size()));
    }

    /** Returns the number of trades on the open day or, if no day is open, on the last closed day. */
    public int tradesOfTheDay() {
        return market.trades.countToday();
    }

    public PostTradeQueries postTrade() {
        return new PostTradeQueries(market, scope);
    }

    public ReserveFundQueries reserveFund() {
        return new ReserveFundQueries(market);
    }

    public ClientMoneyQueries clientMoney() {
        return new ClientMoneyQueries(market);
    }

    /** Returns how a command worked out each amount of one kind that it posted to an account. Ask before the next. */
    public List<String> workings(long sequence, String account, String kind) {
        return market.ledger.worked(sequence).stream()
                .filter(posting -> KebabCase.of(posting.kind()).equals(kind)
                        && String.valueOf(posting.source()).equals(account))
                .map(Posting::working)
                .toList();
    }

    public DeliveryQueries delivery() {
        return new DeliveryQueries(market);
    }

    /**
     * Runs queries with the night session's trades left out. Use it for the figures of a close, which does not count
     * those trades.
     */
    public void withoutNight(Runnable queries) {
        market.night.queryWithoutNightTrades(queries);
    }

    public @Nullable LocalDate openDay() {
        return date(market.days.today());
    }

    /** Returns the open day or, if no day is open, the last closed day. */
    public @Nullable LocalDate currentDay() {
        return date(market.days.current());
    }

    public @Nullable LocalDate lastClosedDay() {
        return date(market.days.lastClosed());
    }

    static @Nullable LocalDate date(int date) {
        return date == BusinessDays.NONE ? null : LocalDate.ofEpochDay(date);
    }

    /** Returns how many events a member has had, or nothing if there is no such member. */
    public OptionalLong eventCount(String member) {
        Member found = market.accounts.members().find(member);
        return found == null ? OptionalLong.empty() : OptionalLong.of(found.events());
    }

    public @Nullable AccountName account(String id) {
        Account account = market.accounts.accounts().find(id);
        return account == null ? null : AccountName.of(account);
    }

    public SeriesFacts series(String id) {
        return SeriesFacts.of(market.listings.series().require(id), market.listings.exchangeRates());
    }

    public boolean isListed(String series) {
        return market.listings.series().find(series) != null;
    }

    public Stream<Position> positions() {
        Positions positions = market.positions;
        return positions
                .open(scope::has)
                .mapToObj(position -> new Position(
                        AccountName.of(positions.account(position)),
                        positions.series(position).id().text(),
                        positions.longQty(position),
                        positions.shortQty(position)));
    }

    /** Returns the margin of each portfolio whose account is in scope and matches the filter. */
    public Stream<PortfolioMargin> margins(Predicate<AccountName> wanted) {
        return new MarginBreakdown(market).of(account -> scope.has(account) && wanted.test(AccountName.of(account)));
    }

    public Stream<CollateralSummary> collateralSummaries() {
        Rulebook rules = market.rulebook;
        return market.balances.all().stream().filter(CollateralBalance::isInUse).map(balance -> {
            Currency currency = balance.currency();
            return new CollateralSummary(
                    balance.owner().member().id().text(),
                    balance.owner().side(),
                    currency.code(),
                    currency.amount(balance.requirement()),
                    currency.amount(balance.cash()),
                    currency.amount(balance.nonCash(rules)),
                    currency.amount(balance.call(rules)),
                    currency.amount(balance.accrued()),
                    currency.amount(balance.shortfall(rules)),
                    balance.isComplete());
        });
    }

    public Stream<LodgedAsset> lodgedAssets() {
        ExchangeRates rates = market.listings.exchangeRates();
        return market.pledges.all().map(pledge -> {
            Asset asset = pledge.asset();
            long counted = market.pledges.countedUnits(pledge);
            return new LodgedAsset(
                    pledge.owner().member().id().text(),
                    pledge.owner().side(),
                    asset.id(),
                    asset.isCash(),
                    asset.amount(pledge.units()),
                    asset.amount(counted),
                    asset.covers().code(),
                    asset.marketValue(pledge.units(), rates)
                            .setScale(asset.covers().decimals(), RoundingMode.DOWN),
                    Fixed.decimal(asset.haircut()),
                    asset.covers().amount(asset.value(counted, rates)));
        });
    }

    public Stream<PaymentInstruction> payments() {
        return market.calls.all().stream().map(call -> {
            Currency currency = call.balance().currency();
            return new PaymentInstruction(
                    call.balance().owner().member().id().text(),
                    call.balance().owner().side(),
                    call.number(),
                    LocalDate.ofEpochDay(call.date()),
                    currency.code(),
                    currency.amount(call.amount()),
                    currency.amount(call.outstanding()),
                    currency.amount(call.inCash()),
                    call.isHeld() || call.dueNs() == 0 ? null : Instant.EPOCH.plusNanos(call.dueNs()),
                    call.status(),
                    currency.amount(call.firstInstalment()));
        });
    }

    /** Returns the name of the clearing house's ledger account that takes the opposite entry for a kind of posting. */
    public static String houseAccount(CashKind kind) {
        return KebabCase.of(Ledger.Purpose.of(kind));
    }

    /** The calendar days from a date to the next business day. */
    public long nightsAfter(LocalDate date) {
        return market.holidays.nextBusinessDay((int) date.toEpochDay()) - date.toEpochDay();
    }

    public Stream<HouseBalance> houseBalances() {
        return market.ledger.houseBalances().entrySet().stream()
                .map(entry -> new HouseBalance(
                        KebabCase.of(entry.getKey().purpose()),
                        entry.getKey().side(),
                        entry.getKey().currency().code(),
                        new BigDecimal(
                                entry.getValue(), entry.getKey().currency().decimals())));
    }
}
