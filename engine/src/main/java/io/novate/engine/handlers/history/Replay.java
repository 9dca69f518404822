package io.novate.engine.handlers.history;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.AccountType;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.AveragePrice;
import io.novate.engine.amendments.Part;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.ProRata;
import io.novate.engine.history.Step;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a {@link Timeline} again on copies of the positions, as if the cancelled trades had never been made. An
 * instruction for more contracts than there then are acts on those that there are. It changes nothing in the market.
 */
final class Replay {
    /** The price of each part of a trade, and how many contracts it opened. */
    final Map<PartId, PartFacts> parts = new LinkedHashMap<>();

    /** How many contracts each account offset on each day. */
    final Map<OffsetDay, Long> offsets = new LinkedHashMap<>();

    /** The positions at the start of each day. */
    final SortedMap<Integer, Map<Account, Book>> openings = new TreeMap<>();

    private final ReplayedNotices notices = new ReplayedNotices();
    private final Timeline timeline;
    private final Series series;
    private final Set<TradeId> leftOut;
    private final SortedMap<Integer, Book> books;
    private final ReplayedClose close;
    private final ReplayedCrossings crossings;
    private boolean carried;
    private @Nullable CommandRejectedException obstacle;

    record TradeId(int date, String id) {}

    record PartId(TradeId trade, int part) {}

    record PartFacts(long price, long opened) {}

    record OffsetDay(Account account, int date) {}

    /**
     * Runs the replay.
     *
     * @param leftOut the trades to leave out, apart from those that are cancelled already
     * @param withCash whether to work out the closed days' cash, which can overflow
     */
    Replay(Timeline timeline, Set<TradeId> leftOut, boolean withCash) {
        this.timeline = timeline;
        this.leftOut = new HashSet<>(leftOut);
        timeline.reversals().forEach(this::leaveOut);
        series = timeline.series;
        books = timeline.openingBooks();
        crossings = new ReplayedCrossings(series);
        close = new ReplayedClose(series, withCash);
        // A series' first close in the timeline may also be its first ever.
        carried = timeline.events.stream()
                .map(Timeline.Event::step)
                .filter(Step.Marked.class::isInstance)
                .map(step -> ((Step.Marked) step).previous().isKnown())
                .findFirst()
                .orElse(series.lastClose().isKnown());
        Deque<Timeline.Event> waiting = new ArrayDeque<>(timeline.events);
        for (int date : timeline.dates) {
            openings.put(date, books.values().stream().collect(Collectors.toMap(book -> book.account, Book::copy)));
            boolean closed = false;
            while (!waiting.isEmpty() && waiting.element().date() == date) {
                Timeline.Event event = waiting.remove();
                if (event.trade() != null) {
                    book(event.trade());
                } else {
                    apply(date, requireNonNull(event.step()));
                    notices.followMoves();
                    closed |= event.step() instanceof Step.Marked;
                }
            }
            if (closed) {
                notices.lapse(books.values());
            }
        }
    }

    private void leaveOut(Step.Reversed reversed) {
        reversed.trades().forEach(trade -> leftOut.add(new TradeId(reversed.tradeDate(), trade)));
        for (Step.Restated part : reversed.restated()) {
            parts.put(
                    new PartId(new TradeId(part.tradeDate(), part.trade()), part.part()),
                    new PartFacts(part.price(), part.opened()));
        }
    }

    Collection<Book> books() {
        return books.values();
    }

    Book book(Account account) {
        return books.computeIfAbsent(account.number(), none -> timeline.presentBook(account));
    }

    /** The first thing that happened which could not have happened in the same way in this replay. */
    @Nullable
    CommandRejectedException obstacle() {
        return obstacle;
    }

    private void block(@Nullable CommandRejectedException reason) {
        obstacle = obstacle == null ? reason : obstacle;
    }

    private void book(ClearedTrade trade) {
        TradeId id = new TradeId(trade.date(), trade.id());
        if (!leftOut.contains(id)) {
            bookSide(trade, new PartId(id, 1), trade.buyer(), trade.qty());
            bookSide(trade, new PartId(id, 2), trade.seller(), -trade.qty());
        }
    }

    private void bookSide(ClearedTrade trade, PartId part, ClearedTrade.Party party, long qty) {
        if (timeline.includes(party.account())) {
            long opened = deal(
                    party.account(), qty, LotPrice.of(trade.price(), trade.date()), party.closes() ? trade.qty() : 0);
            parts.put(part, new PartFacts(trade.price(), party.closes() ? opened : trade.qty()));
        }
    }

    /** A purchase that would leave an offset claim account long goes to the clients' suspense account instead. */
    private long deal(Account account, long qty, LotPrice price, long closing) {
        Book book = book(account);
        Account suspense = account.type() == AccountType.CLIENT_OFFSET_CLAIM ? Timeline.overflowOf(account) : null;
        if (suspense == null || qty <= book.shorts) {
            return book.deal(qty, price, closing);
        }
        long closed = book.shorts;
        book.deal(closed, price, closed);
        return book(suspense).deal(qty - closed, price, 0);
    }

    private void apply(int date, Step any) {
        if (any instanceof Step.Moved step) {
            crossings.beginMove();
            move(step.from(), step.to(), step.sign(), step.most(), step.sameOwner());
        } else if (any instanceof Step.Offset step) {
            offset(
                    book(step.account()),
                    date,
                    Math.min(step.most(), book(step.account()).opposite()));
        } else if (any instanceof Step.Restored step) {
            restore(step);
        } else if (any instanceof Step.Reallocated step) {
            crossings.beginMove();
            reallocate(date, step);
        } else if (any instanceof Step.ClosedOut step) {
            closeOut(date, step);
        } else if (any instanceof Step.Noticed step) {
            notices.give(book(step.account()), step.notice());
        } else if (any instanceof Step.NoticeWithdrawn step) {
            notices.withdraw(step, books.values());
        } else if (any instanceof Step.Exercised step) {
            close.add(step);
        } else if (any instanceof Step.Marked step) {
            mark(date, step);
        } else if (any instanceof Step.Corrected step) {
            step.changes().forEach(change -> book(change.account()).add(change.longs(), change.shorts()));
        } else {
            applyToAccounts(date, any);
        }
    }

    private void applyToAccounts(int date, Step any) {
        if (any instanceof Step.Protected step && crossings.costsClients(date, step)) {
            block(Obstacles.costsClients(step.to()));
        } else if (any instanceof Step.Swept step) {
            List.copyOf(books.values()).forEach(book -> sweep(book, step.atClose()));
        } else if (any instanceof Step.Succeeded step
                && (step.product() == null || step.product() == series.product())) {
            move(step.account(), step.successor(), 1, Step.ALL, true);
            move(step.account(), step.successor(), -1, Step.ALL, true);
            if (step.account().member() != step.successor().member()) {
                notices.port(book(step.account()), book(step.successor()));
            }
        } else if (any instanceof Step.Rekept step) {
            book(step.account()).keeping = step.after();
            book(step.account()).add(0, 0);
        } else if (any instanceof Step.Emptied step
                && !book(step.account()).isFlat()
                && (step.currency() == null || series.currency().equals(step.currency()))) {
            block(Obstacles.reopens(step.account()));
        }
    }

    private void move(Account from, Account to, int sign, long most, boolean sameOwner) {
        Book source = book(from);
        long qty = Math.min(most, source.held(sign));
        notices.onMoved(source, book(to), sign * qty, sameOwner);
        for (Book.Lot lot : series.isOption()
                ? List.of(new Book.Lot(LotPrice.CARRIED, qty))
                : source.oldest(sign, qty, source.held(sign), carried)) {
            source.deal(-sign * lot.qty(), lot.price(), lot.qty());
            deal(to, sign * lot.qty(), lot.price(), 0);
            crossings.add(to, sign * lot.qty(), lot.price());
        }
    }

    /** If the member has no account to sweep into yet, the contracts stay until the next real sweep opens one. */
    private void sweep(Book book, boolean atClose) {
        Account to = Timeline.overflowOf(book.account);
        boolean daily = atClose && book.account.type() == AccountType.DAILY;
        if (to != null && (daily || book.keeping.longOnly())) {
            move(book.account, to, 1, daily ? Step.ALL : 0, true);
            move(book.account, to, -1, Step.ALL, true);
        }
    }

    private void offset(Book book, int date, long qty) {
        book.add(-qty, -qty);
        offsets.merge(new OffsetDay(book.account, date), qty, Long::sum);
    }

    private void restore(Step.Restored step) {
        long offset = step.offsetDate() < timeline.start
                ? step.qty()
                : offsets.getOrDefault(new OffsetDay(step.account(), step.offsetDate()), 0L);
        offset(book(step.account()), step.offsetDate(), -(step.all() ? offset : Math.min(offset, step.qty())));
    }

    private void reallocate(int date, Step.Reallocated step) {
        List<Step.Leg> legs = step.legs().stream()
                .filter(leg -> !leftOut.contains(new TradeId(leg.tradeDate(), leg.trade())))
                .toList();
        List<Part> replaced = legs.stream().map(this::replayedPart).toList();
        long average = step.averages() && !legs.isEmpty() ? AveragePrice.of(series, replaced) : 0;
        for (int i = 0; i < legs.size(); i++) {
            reallocate(
                    legs.get(i),
                    holder(date, legs.get(i)),
                    replaced.get(i),
                    step.averages() ? average : replaced.get(i).price());
        }
    }

    private Part replayedPart(Step.Leg leg) {
        PartFacts facts = parts.get(
                new PartId(new TradeId(leg.tradeDate(), leg.trade()), leg.part().number()));
        return facts == null ? leg.part() : leg.part().restated(facts.opened, facts.price);
    }

    /** A daily account that really had nothing to sweep may have had its contracts swept in the replay. */
    private Account holder(int date, Step.Leg leg) {
        Account holder = leg.holder();
        Account sink =
                holder.type() == AccountType.DAILY && leg.part().bookedOn() < date ? Timeline.overflowOf(holder) : null;
        return sink != null && book(sink).held(leg.part().signed(1)) > 0 ? sink : holder;
    }

    private void reallocate(Step.Leg leg, Account holder, Part part, long price) {
        long openedLeft = part.opened();
        for (Part piece : leg.pieces()) {
            long opened = Math.min(openedLeft, piece.qty());
            openedLeft -= opened;
            if (piece.account() != leg.holder() || piece.closes() != part.closes() || price != part.price()) {
                if (holder.side() != piece.account().side()) {
                    crossings.add(
                            piece.account(), part.signed(piece.qty()), LotPrice.of(part.price(), leg.tradeDate()));
                }
                notices.onMoved(
                        book(holder),
                        book(piece.account()),
                        part.signed(piece.qty()),
                        holder.sharesOwnerWith(piece.account()));
                book(holder).undeal(part.signed(piece.qty()), LotPrice.of(part.price(), leg.tradeDate()), opened);
                opened = deal(
                        piece.account(),
                        part.signed(piece.qty()),
                        new LotPrice(price, part.price(), leg.tradeDate()),
                        piece.closes() ? piece.qty() : 0);
            }
            parts.put(
                    new PartId(new TradeId(leg.tradeDate(), leg.trade()), piece.number()),
                    new PartFacts(price, opened));
        }
    }

    private void closeOut(int date, Step.ClosedOut step) {
        Book book = book(step.account());
        long net = book.net();
        if (step.auction() && net != step.net()) {
            block(Obstacles.auctioned(step.account()));
        }
        LotPrice price = LotPrice.of(step.price(), date);
        notices.onMoved(book, book, book.longs, false);
        book.add(-book.opposite(), -book.opposite());
        book.deal(-net, price, Math.abs(net));
        Account taker = step.taker();
        if (taker != null) {
            deal(taker, net, price, 0);
            return;
        }
        List<Book> others = books.values().stream()
                .filter(other -> net != 0 && other.held(-net) > 0)
                .toList();
        long[] shares = others.isEmpty()
                ? new long[0]
                : ProRata.of(
                        Math.abs(net),
                        others.stream()
                                .map(other -> BigInteger.valueOf(other.held(-net)))
                                .toList());
        for (int i = 0; i < shares.length; i++) {
            notices.onMoved(others.get(i), others.get(i), -Long.signum(net) * shares[i], false);
            others.get(i).deal(Long.signum(net) * shares[i], price, shares[i]);
        }
    }

    private void mark(int date, Step.Marked prices) {
        books.values().stream()
                .filter(book -> book.keeping.offsetsAutomatically())
                .forEach(book -> offset(book, date, book.opposite()));
        block(close.run(date, prices, List.copyOf(books.values())));
        notices.endRequests(books.values());
        carried = true;
    }
}
