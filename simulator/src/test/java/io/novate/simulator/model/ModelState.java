package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The whole state of the model. Nothing is cached: every figure is worked out afresh from this state. */
final class ModelState {
    final Map<String, String> rulebook = new HashMap<>();
    final Set<String> members = new LinkedHashSet<>();
    final Set<String> generalMembers = new HashSet<>();
    final Set<String> suspended = new HashSet<>();
    final Map<String, Account> accounts = new LinkedHashMap<>();
    final Map<String, Product> products = new LinkedHashMap<>();
    final Map<String, Series> series = new LinkedHashMap<>();
    final Map<Long, ClassCredit> credits = new TreeMap<>();
    final Map<List<String>, Position> positions = new LinkedHashMap<>();
    final Map<List<String>, DatedValue> rates = new HashMap<>();
    final Map<CollateralAccount, BigDecimal> cash = new LinkedHashMap<>();
    final Map<List<String>, Imposed> imposed = new LinkedHashMap<>();
    final List<Trade> trades = new ArrayList<>();
    final List<Delivery> deliveries = new ArrayList<>();
    final Map<Long, Obligation> obligations = new TreeMap<>();
    final Map<String, MemberDefault> defaults = new LinkedHashMap<>();
    final Map<String, AuctionRules.Auction> auctions = new HashMap<>();

    /** The account to which each ported client went. */
    final Map<Account, Account> ported = new LinkedHashMap<>();

    final Map<MarginRequirement.Key, BigDecimal> marginOnShares = new HashMap<>();
    boolean keepsMarginOnShares;
    final Participants participants = new Participants();
    final ClientMoney clients = new ClientMoney(this);
    final ReserveFund fund = new ReserveFund(this);

    /** The securities and foreign cash on deposit. Cash in an account's own currency is in {@link #cash}. */
    final Map<Holding, BigDecimal> holdings = new LinkedHashMap<>();

    /** The shares that have been delivered and wait for a receiver, by security. */
    final Map<String, Long> sharesIn = new HashMap<>();

    /** The positions that a port, an auction or a change of clearer has moved, by {@link Position#key}. */
    final Set<List<String>> movedInDefault = new HashSet<>();

    /** The net premium that the closing day has cost, by member and currency. */
    final Map<List<String>, BigDecimal> premiumPaid = new HashMap<>();

    final Charges charges = new Charges(this);
    /** Goods that have been put in the vault, by account and product. */
    final Map<List<String>, BigDecimal> goods = new HashMap<>();

    /** The goods that do not conform, which are not among {@link #goods}. */
    final Map<List<String>, Long> nonConforming = new HashMap<>();

    /** The offers that are waiting, by giver and id. */
    final Map<List<String>, Offer> offers = new HashMap<>();

    final Set<LocalDate> holidays = new HashSet<>();

    /** The figures of the day's cash and exercises reports. */
    final ReportFigures dayFigures = new ReportFigures();

    /** Cash that was posted after the last close. The next day's cash report has it too. */
    final ReportFigures betweenDays = new ReportFigures();

    final TreeSet<LocalDate> closedDays = new TreeSet<>();

    /** The closed days whose trades and instruction ids are still remembered. */
    final TreeSet<LocalDate> window = new TreeSet<>();

    /** Whether this is a run without a cancelled trade, in which an instruction acts on the contracts that exist. */
    boolean isRerun;

    /** Whether such a run has met a case in which the rules let the engine refuse the cancellation. */
    boolean mayBeRefused;

    /** The products that have had a corporate action since the last close. */
    final List<Product> adjustedToday = new ArrayList<>();

    boolean hadCancellation;

    /** Whether such a run already lacks an earlier cancelled trade. */
    boolean followsCancellation;

    /** Whether such a run has had a move that costs clients money. */
    boolean mustBeRefused;

    /** Whether a physical future has expired with open positions, and so may have left deliveries. */
    boolean hadDeliveries;

    /** In such a run, the accounts that had a part in the trade. */
    Set<Account> parties = Set.of();

    /**
     * Whether an averaged trade has been cancelled since the day opened. The rules fix each account's cash, but not how
     * much of it is called residue.
     */
    boolean restatedAverage;

    /** Whether the market began under rules version 2, so that the model follows settlement and defaults. */
    boolean followsSettlement;

    /** Whether the model still knows the reserve fund's figures. */
    boolean followsFund;

    /** What the engine chose in the command that is being predicted. */
    EngineChoices choices = EngineChoices.NONE;

    int rulesVersion;
    LocalDate openDay;
    LocalDate lastClosed;
    /** The latest closed day that has dropped out of the window, or null if none has. */
    LocalDate lastForgotten;

    record ClassCredit(Product a, Product b, BigDecimal ratioA, BigDecimal ratioB, BigDecimal rate, boolean sameSide) {}

    record Imposed(Account account, String currency, BigDecimal amount) {}

    /** Returns a rulebook parameter as a number, or its default in the chosen preset, {@code tch} or {@code seoch}. */
    BigDecimal rulebookNumber(String name, String tch, String seoch) {
        return new BigDecimal(rulebookText(name, tch, seoch));
    }

    /** Returns a rulebook parameter as text, or its default in the chosen preset, {@code tch} or {@code seoch}. */
    String rulebookText(String name, String tch, String seoch) {
        return rulebook.getOrDefault(name, "seoch".equals(rulebook.get("name")) ? seoch : tch);
    }

    LocalDate today() {
        return openDay == null ? lastClosed : openDay;
    }

    /** Returns how many days have closed, from a date on. */
    long closesSince(LocalDate date) {
        return closedDays.tailSet(date).size();
    }

    LocalDate requireOpenDay() {
        return VerdictException.requireKnown(openDay, "open day");
    }

    LocalDate nextBusinessDay() {
        return businessDayAfter(today());
    }

    LocalDate businessDaysAfter(LocalDate day, long days) {
        return Stream.iterate(day, this::businessDayAfter)
                .skip(days)
                .findFirst()
                .orElseThrow();
    }

    LocalDate businessDayAfter(LocalDate day) {
        LocalDate next = day.plusDays(1);
        while (next.getDayOfWeek().getValue() > 5 || holidays.contains(next)) {
            next = next.plusDays(1);
        }
        return next;
    }

    String member(Command command) {
        String member = command.text("member");
        VerdictException.require(members.contains(member), "unknown member");
        VerdictException.require(!command.fromMember() || command.senderMember().equals(member), "another member");
        return member;
    }

    Account account(Command command, String key) {
        Account account = VerdictException.requireKnown(accounts.get(command.text(key)), "account");
        VerdictException.require(
                !command.fromMember() || command.senderMember().equals(account.member()), "another member's account");
        return account;
    }

    Product product(Command command, String key) {
        return VerdictException.requireKnown(products.get(command.text(key)), "product");
    }

    Series series(Command command) {
        return VerdictException.requireKnown(series.get(command.text("series")), "series");
    }

    Series liveSeries(Command command) {
        VerdictException.require(!series(command).ended, "the series has ended");
        return series(command);
    }

    Position position(Account account, Series series) {
        return positions.computeIfAbsent(List.of(account.id(), series.key), any -> new Position(account, series));
    }

    /** Returns the contracts that an instruction acts on. Too many are rejected, unless this is a rerun. */
    long upTo(long available, long wanted, String why) {
        VerdictException.require(isRerun || wanted == 0 || wanted <= available, why);
        return Math.max(0, Math.min(available, wanted));
    }

    Optional<Account> oldestAccount(String member, String type) {
        return accounts.values().stream()
                .filter(any -> any.member().equals(member) && any.is(type))
                .findFirst();
    }

    /** Returns a member's sink or suspense account. The clearing house opens one if the member has none. */
    Account findOrOpenAccount(String member, String type) {
        return oldestAccount(member, type).orElseGet(() -> {
            String id = Stream.iterate(1, count -> count + 1)
                    .map(count -> "-" + type.toUpperCase(Locale.ROOT) + (count == 1 ? "" : count))
                    .map(ending -> member.substring(0, Math.min(member.length(), 32 - ending.length())) + ending)
                    .filter(name -> !accounts.containsKey(name))
                    .findFirst()
                    .orElseThrow();
            Account opened = new Account(id, member, type, true, false);
            accounts.put(opened.id(), opened);
            return opened;
        });
    }

    /** Returns the account under whose id the given account is margined. */
    Account portfolio(Account account) {
        return account.is("market-maker", "daily")
                ? oldestAccount(account.member(), "house").orElse(account)
                : account;
    }

    /** Returns the latest exchange rate, or null. From a currency to itself the rate is 1, and is always today's. */
    DatedValue rate(String from, String to) {
        return from.equals(to) ? new DatedValue(BigDecimal.ONE, today()) : rates.get(List.of(from, to));
    }

    DatedValue rate(Product product) {
        return rate(product.quoteCurrency, product.currency);
    }

    /** Returns the value of one contract at a price: price times multiplier times exchange rate, rounded. */
    BigDecimal value(Series series, BigDecimal price) {
        return value(series.product, price, series.size);
    }

    BigDecimal value(Product product, BigDecimal price, BigDecimal size) {
        return Money.round(price.multiply(size).multiply(rate(product).value()), product.currency);
    }

    /** Returns the variation or premium that a position has accrued so far today. */
    BigDecimal accrued(Position position) {
        Series series = position.series;
        if (rate(series.product) == null || (series.price == null && series.isFuture())) {
            return position.refund;
        }
        BigDecimal worth = series.isFuture() ? value(series, series.price.value()) : BigDecimal.ZERO;
        return gain(series, position.unsettledLots, worth).add(position.refund);
    }

    /** As {@link #accrued}, but a future that has never had a price is valued at its last trade. */
    BigDecimal expectedAtClose(Position position) {
        Series series = position.series;
        if (series.price != null || !series.isFuture() || rate(series.product) == null) {
            return accrued(position);
        }
        BigDecimal worth = value(series, lastTradePrice(series).orElse(BigDecimal.ZERO));
        return gain(series, position.unsettledLots, worth).add(position.refund);
    }

    private Optional<BigDecimal> lastTradePrice(Series series) {
        return trades.stream()
                .filter(trade -> trade.series == series && (openDay == null || trade.date.equals(openDay)))
                .reduce((earlier, later) -> later)
                .map(trade -> new BigDecimal(trade.content.get("price")));
    }

    /** Whether a closed day's trade waits in a house suspense account, where its gains are held back. */
    boolean hasTradeInSuspense(CollateralAccount owner) {
        return owner.side().equals("house")
                && trades.stream()
                        .filter(trade -> !trade.date.equals(openDay))
                        .flatMap(trade -> trade.parts.stream())
                        .anyMatch(part -> part.account.isSuspense()
                                && part.account.member().equals(owner.member()));
    }

    /** Returns what lots have gained if one contract is now worth a given amount. */
    BigDecimal gain(Series series, List<Lot> lots, BigDecimal worth) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Lot lot : lots) {
            BigDecimal cost = value(
                    series.product, lot.price() == null ? series.lastClose : lot.price(), series.sizeOn(lot.day()));
            sum = sum.add(Money.times(lot.qty(), worth.subtract(cost)));
        }
        return sum;
    }

    void post(Position position, String kind, BigDecimal amount) {
        String currency = position.series.product.currency;
        if (!kind.equals("fee") && !kind.equals("fine")) {
            position.tradingCash = position.tradingCash.add(amount);
        }
        if (kind.equals("premium")) {
            premiumPaid.merge(List.of(position.account.member(), currency), amount.negate(), BigDecimal::add);
        }
        post(position.account, kind, currency, amount);
    }

    void post(Account account, String kind, String currency, BigDecimal amount) {
        if (amount.signum() != 0) {
            clients.post(account, kind, Holding.cash(CollateralAccount.of(account, currency)), amount);
            showCash(account, kind, currency, amount);
            if (kind.matches("fine|.*fee|late-charge")) {
                charges.add(account, currency, amount.negate(), amount.negate());
            }
        }
    }

    /** Shows cash that a command moved in an account's cash report. Cash that names no account is not shown. */
    void showCash(Account account, String kind, String currency, BigDecimal amount) {
        if (account != null) {
            List<String> row = List.of(account.id(), kind, currency);
            dayFigures.add("cash", row, "amount", amount);
            if (openDay == null) {
                betweenDays.add("cash", row, "amount", amount);
            }
        }
    }

    BigDecimal held(Holding holding) {
        return holding.isCash()
                ? cash.getOrDefault(holding.collateralAccount(), BigDecimal.ZERO)
                : holdings.getOrDefault(holding, BigDecimal.ZERO);
    }

    void addToHolding(Holding holding, BigDecimal amount) {
        if (holding.isCash()) {
            cash.merge(holding.collateralAccount(), amount, BigDecimal::add);
        } else {
            holdings.merge(holding, amount, BigDecimal::add);
        }
    }

    /** Returns all that one side of a member has held, with cash first. */
    List<Holding> holdingsOf(String member, String side) {
        return Stream.concat(cash.keySet().stream().map(Holding::cash), holdings.keySet().stream())
                .filter(holding ->
                        holding.collateralAccount().hasSameMemberAndSide(new CollateralAccount(member, side, "")))
                .toList();
    }

    BigDecimal goods(Account account, Product product) {
        return goods.getOrDefault(List.of(account.id(), product.id), BigDecimal.ZERO);
    }

    void addGoods(Account account, Product product, long qty) {
        goods.merge(List.of(account.id(), product.id), BigDecimal.valueOf(qty), BigDecimal::add);
    }

    List<Position> positionsOf(Account account) {
        return positions.values().stream()
                .filter(position -> position.account.equals(account))
                .toList();
    }

    boolean hasNightTrades(Account account) {
        return trades.stream().anyMatch(trade -> trade.awaitsItsDay && trade.traders.contains(account));
    }

    List<Obligation> openObligations() {
        return obligations.values().stream()
                .filter(obligation -> obligation.shares > 0)
                .toList();
    }

    List<String> survivors() {
        return members.stream().filter(member -> !defaults.containsKey(member)).toList();
    }

    boolean awaitsWaterfall(String member) {
        return defaults.containsKey(member) && !defaults.get(member).settled;
    }

    MemberDefault unsettledDefault(String member) {
        VerdictException.require(awaitsWaterfall(member), "not in default, or settled");
        return defaults.get(member);
    }

    boolean isDefaultersClient(Account account) {
        return account.side().equals("client") && awaitsWaterfall(account.member());
    }
}
