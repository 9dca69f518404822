package io.novate.engine.handlers.history;

import io.novate.engine.accounts.Account;
import io.novate.engine.history.Bookkeeping;
import io.novate.engine.options.NoticeList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One account's position, notices and cash in the replayed series. A sign is 1 for longs and -1 for shorts. */
final class Book {
    final Account account;
    Bookkeeping keeping;
    long longs;
    long shorts;
    NoticeList notices = new NoticeList(List.of());

    /** The cash that the replayed closes have posted. */
    long cash;

    /** The net contracts bought at each price since the last close. Any others were brought forward. */
    final Map<LotPrice, Long> dealt = new LinkedHashMap<>();

    /** The contracts opened since the last close, oldest first. Some may have been closed again. */
    private final List<Lot> longLots = new ArrayList<>();

    private final List<Lot> shortLots = new ArrayList<>();

    record Lot(LotPrice price, long qty) {}

    Book(Account account, Bookkeeping keeping, long longs, long shorts) {
        this.account = account;
        this.keeping = keeping;
        this.longs = longs;
        this.shorts = shorts;
    }

    Book copy() {
        Book copy = new Book(account, keeping, longs, shorts);
        copy.notices = new NoticeList(notices.all());
        return copy;
    }

    long held(long sign) {
        return sign > 0 ? longs : shorts;
    }

    long net() {
        return longs - shorts;
    }

    long opposite() {
        return Math.min(longs, shorts);
    }

    boolean isFlat() {
        return longs == 0 && shorts == 0;
    }

    /** Adds to both sides without any cash. An account that is kept net keeps only the difference. */
    void add(long moreLongs, long moreShorts) {
        longs += moreLongs;
        shorts += moreShorts;
        if (!keeping.gross() || opposite() < 0) {
            long setOff = opposite();
            longs -= setOff;
            shorts -= setOff;
        }
    }

    /**
     * Buys or, if the quantity is negative, sells. Returns how many contracts that opens.
     *
     * @param closing the most contracts that it may close in an account that is kept gross
     */
    long deal(long qty, LotPrice price, long closing) {
        long closed = Math.min(keeping.gross() ? closing : Math.abs(qty), held(-qty));
        long opened = Math.abs(qty) - closed;
        longs += qty > 0 ? opened : -closed;
        shorts += qty > 0 ? -closed : opened;
        if (opened > 0) {
            lots(qty).add(new Lot(LotPrice.of(price.price(), price.pricedOn()), opened));
        }
        if (!price.equals(LotPrice.CARRIED)) {
            dealt.merge(price, qty, Math::addExact);
        }
        return opened;
    }

    /** Takes back a purchase or sale, so that its own contracts leave and not the oldest. */
    void undeal(long qty, LotPrice price, long opened) {
        long closed = Math.abs(qty) - deal(-qty, price, opened);
        List<Lot> lots = lots(qty);
        for (int i = 0; i < lots.size() && closed > 0; i++) {
            if (lots.get(i).price.equals(price)) {
                long taken = Math.min(closed, lots.get(i).qty);
                lots.set(i, new Lot(price, lots.get(i).qty - taken));
                closed -= taken;
            }
        }
    }

    /**
     * Returns the oldest {@code qty} of the {@code held} contracts on one side, oldest first. Contracts leave first in,
     * first out, so those still held are the newest of the day's, and then those brought forward.
     *
     * @param carried whether the series has had a close. If it has not, only a cancelled offset can have left contracts
     *     that belong to no lot, and they take the price of the first
     */
    List<Lot> oldest(long sign, long qty, long held, boolean carried) {
        List<Lot> lots = lots(sign);
        long staying = held - qty;
        long moving = qty;
        Map<LotPrice, Long> taken = new LinkedHashMap<>();
        for (int i = lots.size() - 1; i >= 0 && moving > 0; i--) {
            Lot lot = lots.get(i);
            long part = Math.min(moving, Math.max(0, lot.qty - staying));
            staying = Math.max(0, staying - lot.qty);
            moving -= part;
            taken.merge(lot.price, part, Long::sum);
        }
        taken.merge(carried || lots.isEmpty() ? LotPrice.CARRIED : lots.get(0).price, moving, Long::sum);
        taken.values().removeIf(part -> part == 0);
        List<Lot> oldest = new ArrayList<>();
        taken.forEach((price, part) -> oldest.add(0, new Lot(price, part)));
        return oldest;
    }

    private List<Lot> lots(long sign) {
        return sign > 0 ? longLots : shortLots;
    }

    void carryForward() {
        dealt.clear();
        longLots.clear();
        shortLots.clear();
    }
}
