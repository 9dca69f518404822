package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One account's position in one series: its open contracts, oldest first, and what the next close will settle. */
final class Position {
    final Account account;
    final Series series;
    final Deque<Lot> longs = new ArrayDeque<>();
    final Deque<Lot> shorts = new ArrayDeque<>();

    /**
     * The lots whose variation or premium the next close settles: futures brought forward, and today's purchases and
     * sales. Shorts and sales have negative quantities.
     */
    final List<Lot> unsettledLots = new ArrayList<>();

    /** The quantities of the pending exercise requests, by id. */
    final Map<String, Long> requests = new LinkedHashMap<>();
    /** The quantities that are withheld from automatic exercise, by the id of the denial. */
    final Map<String, Long> denials = new LinkedHashMap<>();
    /** Whether a trade was cancelled today. After that, the rules do not say which contracts are oldest. */
    boolean hadCancellationToday;

    long traded;
    long tenderedLong;
    long tenderedShort;

    record Lot(long qty, BigDecimal price) {}

    Position(Account account, Series series) {
        this.account = account;
        this.series = series;
    }

    /** Copies only the contracts and the unsettled lots, so that night trades can be booked on the copy. */
    Position copy() {
        Position copy = new Position(account, series);
        copy.longs.addAll(longs);
        copy.shorts.addAll(shorts);
        copy.unsettledLots.addAll(unsettledLots);
        return copy;
    }

    long longQty() {
        return longs.stream().mapToLong(Lot::qty).sum();
    }

    long shortQty() {
        return shorts.stream().mapToLong(Lot::qty).sum();
    }

    boolean isHeld() {
        return !longs.isEmpty() || !shorts.isEmpty();
    }

    static long total(Map<String, Long> notices) {
        return notices.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Books a purchase or a sale for the close to settle, and returns how many contracts it closed. */
    long book(long signedQty, BigDecimal price, boolean markedClose) {
        unsettledLots.add(new Lot(signedQty, price));
        long closed = changeContracts(signedQty, price, markedClose);
        return closed;
    }

    /** Changes the open contracts without any cash to settle, and returns how many contracts it closed. */
    long changeContracts(long signedQty, BigDecimal price, boolean markedClose) {
        long qty = Math.abs(signedQty);
        long opposite = signedQty > 0 ? shortQty() : longQty();
        long closed = markedClose || !account.keptGross() ? Math.min(qty, opposite) : 0;
        take(signedQty > 0 ? shorts : longs, closed);
        if (qty > closed) {
            (signedQty > 0 ? longs : shorts).add(new Lot(qty - closed, price));
        }
        return closed;
    }

    void offset(long qty) {
        take(longs, qty);
        take(shorts, qty);
    }

    /** Removes a number of contracts from the lots, oldest first, and returns them. */
    static List<Lot> take(Deque<Lot> lots, long qty) {
        List<Lot> taken = new ArrayList<>();
        long wanted = qty;
        while (wanted > 0) {
            Lot oldest = lots.removeFirst();
            long part = Math.min(wanted, oldest.qty);
            taken.add(new Lot(part, oldest.price));
            if (part < oldest.qty) {
                lots.addFirst(new Lot(oldest.qty - part, oldest.price));
            }
            wanted -= part;
        }
        return taken;
    }

    /** Starts the next day, with every open contract carried at the settlement price. */
    void bringForward() {
        long longQty = longQty();
        long shortQty = shortQty();
        longs.clear();
        shorts.clear();
        unsettledLots.clear();
        traded = 0;
        hadCancellationToday = false;
        if (longQty > 0) {
            longs.add(new Lot(longQty, series.price.value()));
        }
        if (shortQty > 0) {
            shorts.add(new Lot(shortQty, series.price.value()));
        }
        if (series.isFuture() && longQty != shortQty) {
            unsettledLots.add(new Lot(longQty - shortQty, series.price.value()));
        }
    }
}
