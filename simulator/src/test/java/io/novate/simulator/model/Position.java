package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One account's position in one series: its open contracts, oldest first, and what the next close will settle. */
final class Position {
    /** Changes only when a non-clearing participant takes its account to another clearer. */
    Account account;

    final Series series;
    final Deque<Lot> longs = new ArrayDeque<>();
    final Deque<Lot> shorts = new ArrayDeque<>();

    /**
     * The lots whose variation or premium the next close settles: futures brought forward, and today's purchases and
     * sales. Shorts and sales have negative quantities.
     */
    final List<Lot> unsettledLots = new ArrayList<>();

    /** Today's averaged trades at their real prices, less the same at their averages. */
    final List<Lot> residueLots = new ArrayList<>();

    /** The quantities of the pending exercise requests, by id. */
    final Map<String, Long> requests = new LinkedHashMap<>();
    /** The quantities that are withheld from automatic exercise, by the id of the denial. */
    final Map<String, Long> denials = new LinkedHashMap<>();
    /** Whether a booking was undone or redone today, in a way that leaves the order of the contracts open. */
    boolean unclearWhichAreOldest;

    /** Whether anything but a trade has changed the position today. */
    boolean rebooked;

    /** All the cash that the position has brought its account, apart from fees and fines. */
    BigDecimal tradingCash = BigDecimal.ZERO;

    /** What the next close gives back for cancelled trades, out of the cash of earlier days. */
    BigDecimal refund = BigDecimal.ZERO;

    long traded;
    long tenderedLong;
    long tenderedShort;

    /** The calls for which shares are pledged. Until a close frees them, they may be more than the shorts. */
    long covered;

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
        copy.refund = refund;
        copy.covered = covered;
        return copy;
    }

    /** Takes the contracts and notices that this position has in a run without a cancelled trade. Fees stand. */
    void become(Position twin, BigDecimal newRefund) {
        rebooked |= !unsettledLots.isEmpty() || !twin.unsettledLots.isEmpty() || newRefund.signum() != 0;
        List.of(longs, shorts, unsettledLots, residueLots).forEach(Collection::clear);
        List.of(requests, denials).forEach(Map::clear);
        longs.addAll(twin.longs);
        shorts.addAll(twin.shorts);
        unsettledLots.addAll(twin.unsettledLots);
        residueLots.addAll(twin.residueLots);
        requests.putAll(twin.requests);
        denials.putAll(twin.denials);
        tenderedLong = twin.tenderedLong;
        tenderedShort = twin.tenderedShort;
        unclearWhichAreOldest = twin.unclearWhichAreOldest;
        refund = newRefund;
    }

    /** Returns what identifies the position, even after a corporate action has changed the id of its series. */
    List<String> key() {
        return List.of(account.id(), series.key);
    }

    long longQty() {
        return longs.stream().mapToLong(Lot::qty).sum();
    }

    long shortQty() {
        return shorts.stream().mapToLong(Lot::qty).sum();
    }

    long uncoveredShorts() {
        return Math.max(0, shortQty() - covered);
    }

    boolean isHeld() {
        return !longs.isEmpty() || !shorts.isEmpty();
    }

    boolean hasTenders() {
        return tenderedLong + tenderedShort > 0;
    }

    void requireNoLongClaim() {
        VerdictException.require(
                longs.isEmpty() || !account.is("client-offset-claim"), "an offset claim account holds only shorts");
    }

    static long total(Map<?, Long> notices) {
        return notices.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Books a purchase or a sale for the close to settle, and returns how many contracts it closed. */
    long book(Lot lot, boolean markedClose) {
        unsettledLots.add(lot);
        return changeContracts(lot, markedClose);
    }

    /** Changes the open contracts without any cash to settle, and returns how many contracts it closed. */
    long changeContracts(Lot lot, boolean markedClose) {
        long qty = Math.abs(lot.qty());
        long opposite = lot.qty() > 0 ? shortQty() : longQty();
        long closed = markedClose || !account.keptGross() ? Math.min(qty, opposite) : 0;
        take(lot.qty() > 0 ? shorts : longs, closed);
        if (qty > closed) {
            (lot.qty() > 0 ? longs : shorts).add(lot.withQty(qty - closed));
        }
        return closed;
    }

    /** Books the opposite of a part: what it opened is taken out, and what it closed is put back. */
    void unbook(Part part) {
        long sign = -Long.signum(part.qty);
        rebooked = true;
        Deque<Lot> opened = part.qty > 0 ? longs : shorts;
        List<Lot> lots = new ArrayList<>(opened);
        if (part.closed == 0
                && lots.stream().anyMatch(lot -> lot.part() == part.booking && lot.qty() >= part.contracts())) {
            lots.replaceAll(lot -> lot.part() == part.booking ? lot.withQty(lot.qty() - part.contracts()) : lot);
            opened.clear();
            lots.stream().filter(lot -> lot.qty() > 0).forEach(opened::add);
            unsettledLots.add(part.lot().times(-1));
        } else {
            unclearWhichAreOldest = true;
            book(part.lot().withQty(sign * (part.contracts() - part.closed)), true);
            book(part.lot().withQty(sign * part.closed), false);
        }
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
            long part = Math.min(wanted, oldest.qty());
            taken.add(oldest.withQty(part));
            if (part < oldest.qty()) {
                lots.addFirst(oldest.withQty(oldest.qty() - part));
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
        covered = Math.min(covered, shortQty);
        unclearWhichAreOldest = false;
        rebooked = false;
        refund = BigDecimal.ZERO;
        residueLots.clear();
        if (longQty > 0) {
            longs.add(Lot.broughtForward(longQty));
        }
        if (shortQty > 0) {
            shorts.add(Lot.broughtForward(shortQty));
        }
        if (series.isFuture() && longQty != shortQty) {
            unsettledLots.add(Lot.broughtForward(longQty - shortQty));
        }
    }
}
