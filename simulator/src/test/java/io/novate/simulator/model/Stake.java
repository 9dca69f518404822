package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one account has in one series: the open contracts, oldest first, and what the close will pay for. */
final class Stake {
    final Holder account;
    final Contract series;
    final Deque<Lot> longs = new ArrayDeque<>();
    final Deque<Lot> shorts = new ArrayDeque<>();

    /** What was brought forward, bought and sold today. Sales are negative. */
    final List<Lot> legs = new ArrayList<>();

    final Map<String, Long> requests = new LinkedHashMap<>();
    final Map<String, Long> denials = new LinkedHashMap<>();
    /** Whether a trade of it has been cancelled today, after which the rules do not say which contracts are oldest. */
    boolean tangled;

    long traded;
    long tenderedLong;
    long tenderedShort;

    record Lot(long qty, BigDecimal price) {}

    Stake(Holder account, Contract series) {
        this.account = account;
        this.series = series;
    }

    /** Only the contracts and their cash, for trying a trade on. */
    Stake copy() {
        Stake copy = new Stake(account, series);
        copy.longs.addAll(longs);
        copy.shorts.addAll(shorts);
        copy.legs.addAll(legs);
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

    /** Books a purchase or a sale, with its cash, and returns how many contracts it closed. */
    long deal(long signedQty, BigDecimal price, boolean markedClose) {
        legs.add(new Lot(signedQty, price));
        long closed = move(signedQty, price, markedClose);
        return closed;
    }

    /** The same with no cash. */
    long move(long signedQty, BigDecimal price, boolean markedClose) {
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

    /** Starts the next day with everything at the settlement price. */
    void bringForward() {
        long longQty = longQty();
        long shortQty = shortQty();
        longs.clear();
        shorts.clear();
        legs.clear();
        traded = 0;
        tangled = false;
        if (longQty > 0) {
            longs.add(new Lot(longQty, series.price.value()));
        }
        if (shortQty > 0) {
            shorts.add(new Lot(shortQty, series.price.value()));
        }
        if (series.isFuture() && longQty != shortQty) {
            legs.add(new Lot(longQty - shortQty, series.price.value()));
        }
    }
}
