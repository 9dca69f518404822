package io.novate.engine.handlers.history;

import io.novate.codecs.sbe.AccountType;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Register;
import io.novate.engine.history.Bookkeeping;
import io.novate.engine.history.PositionHistory;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.options.NoticeList;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import io.novate.engine.trades.DayTrades;
import io.novate.engine.trades.TradeTerms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The trades and steps in one series, from the start of a day until now, that can affect some accounts. It includes
 * every account that contracts have moved to or from, and the positions that they all started with.
 */
final class Timeline {
    final Series series;

    final int start;

    final List<Event> events = new ArrayList<>();

    /** The days from the start until now. */
    final List<Integer> dates = new ArrayList<>();

    private final Market market;
    private final Set<Account> accounts = new HashSet<>();
    private final SortedMap<Integer, Book> opening = new TreeMap<>();

    /** A close-out that tears up contracts shares them among all holders, so every account then matters. */
    private final boolean everyAccount;

    /** A trade or a step. */
    record Event(
            int date,
            @Nullable ClearedTrade trade,
            @Nullable Step step) {}

    Timeline(Market market, Series series, int from, Collection<Account> wanted) {
        this.market = market;
        this.series = series;
        start = from;
        List<PositionHistory.Entry> steps = market.history.since(series, start);
        everyAccount = steps.stream()
                .anyMatch(entry -> entry.step() instanceof Step.ClosedOut closed && closed.taker() == null);
        connect(wanted, steps);
        merge(steps.stream().filter(entry -> concerns(entry.step())).toList());
        rewind();
        for (Event event : events) {
            if (event.date == start && event.step instanceof Step.BroughtForward step) {
                openingBook(step.account()).notices.add(step.denial());
            }
        }
        reversals()
                .flatMap(reversed -> reversed.openings().stream())
                .filter(any -> any.date() == start)
                .forEach(this::allowFor);
    }

    private void allowFor(Step.Opening difference) {
        Book book = openingBook(difference.change().account());
        book.add(difference.change().longs(), difference.change().shorts());
        book.notices = new NoticeList(difference.denials());
    }

    private void connect(Collection<Account> wanted, List<PositionHistory.Entry> steps) {
        Map<Account, List<List<Account>>> links = new HashMap<>();
        steps.stream()
                .map(entry -> entry.step().accounts())
                .filter(linked -> linked.size() > 1)
                .forEach(linked -> linked.forEach(account -> links.computeIfAbsent(account, none -> new ArrayList<>())
                        .add(linked)));
        Deque<Account> waiting = new ArrayDeque<>(wanted);
        while (!waiting.isEmpty()) {
            Account account = waiting.remove();
            if (accounts.add(account)) {
                links.getOrDefault(account, List.of()).forEach(waiting::addAll);
                Stream.ofNullable(overflowOf(account)).forEach(waiting::add);
            }
        }
    }

    /** Returns the account that takes what a daily, long-only or offset claim account may not keep, if there is one. */
    static @Nullable Account overflowOf(Account account) {
        if (account.type() == AccountType.DAILY) {
            return account.member().own(AccountType.SINK);
        }
        if (account.type() == AccountType.CLIENT_OFFSET_CLAIM) {
            return account.member().clientSuspense();
        }
        return account.terms().broker().isEmpty() ? null : account.member().own(AccountType.OMNIBUS_CLIENT);
    }

    boolean includes(Account account) {
        return everyAccount || accounts.contains(account);
    }

    private boolean concerns(Step step) {
        return step.accounts().isEmpty() || includes(step.accounts().get(0));
    }

    private void merge(List<PositionHistory.Entry> steps) {
        Set<String> neverBooked = new HashSet<>();
        Deque<PositionHistory.Entry> waiting = new ArrayDeque<>(steps);
        for (DayTrades day : market.trades.since(start)) {
            dates.add(day.date());
            neverBooked.clear();
            steps.stream()
                    .filter(entry -> entry.date() == day.date() && entry.step() instanceof Step.NeverBooked)
                    .forEach(entry -> neverBooked.add(((Step.NeverBooked) entry.step()).trade()));
            int done = 0;
            while (!waiting.isEmpty() && waiting.element().date() == day.date()) {
                PositionHistory.Entry entry = waiting.remove();
                addTrades(day, done, entry.tradesBefore(), neverBooked);
                done = entry.tradesBefore();
                events.add(new Event(day.date(), null, entry.step()));
            }
            addTrades(day, done, day.count(), neverBooked);
        }
    }

    private void addTrades(DayTrades day, int from, int to, Set<String> neverBooked) {
        Register<Account> all = market.accounts.accounts();
        for (int number = from; number < to && series.lastTraded() >= day.date(); number++) {
            TradeTerms trade = day.load(number);
            if (trade.series() == series.number()
                    && (includes(all.get(trade.buyer())) || includes(all.get(trade.seller())))
                    && !neverBooked.contains(trade.id())) {
                events.add(new Event(day.date(), day.get(number), null));
            }
        }
    }

    /** Works back from the present positions to those at the start. */
    private void rewind() {
        accounts.forEach(this::openingBook);
        if (everyAccount) {
            market.positions
                    .holders(series)
                    .filter(position -> !market.positions.isFlat(position))
                    .mapToObj(market.positions::account)
                    .forEach(this::openingBook);
        }
        for (int i = events.size() - 1; i >= 0; i--) {
            ClearedTrade trade = events.get(i).trade;
            Step step = events.get(i).step;
            if (trade != null) {
                ClearedTrade.Party buyer = trade.buyer();
                ClearedTrade.Party seller = trade.seller();
                // The seller was booked second, and it may be the same account.
                rewind(seller.account(), seller.opened() - trade.qty(), seller.opened());
                rewind(buyer.account(), buyer.opened(), buyer.opened() - trade.qty());
            } else if (step instanceof Step.Changed changed) {
                rewind(changed.account(), changed.longs(), changed.shorts());
            } else if (step instanceof Step.Rekept rekept) {
                openingBook(rekept.account()).keeping = rekept.before();
            }
        }
    }

    private void rewind(Account account, long longs, long shorts) {
        if (includes(account)) {
            openingBook(account).add(-longs, -shorts);
        }
    }

    private Book openingBook(Account account) {
        return opening.computeIfAbsent(account.number(), none -> presentBook(account));
    }

    Book presentBook(Account account) {
        int position = market.positions.find(account, series);
        return new Book(
                account,
                Bookkeeping.of(account.terms()),
                market.positions.longQty(position),
                market.positions.shortQty(position));
    }

    /** Returns new copies of the books at the start, by account number. */
    SortedMap<Integer, Book> openingBooks() {
        SortedMap<Integer, Book> copies = new TreeMap<>(opening);
        copies.replaceAll((number, book) -> book.copy());
        return copies;
    }

    /** The cancellations since the start, oldest first. */
    Stream<Step.Reversed> reversals() {
        return events.stream()
                .map(Event::step)
                .filter(Step.Reversed.class::isInstance)
                .map(Step.Reversed.class::cast);
    }
}
