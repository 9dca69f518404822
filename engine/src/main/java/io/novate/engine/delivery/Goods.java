package io.novate.engine.delivery;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Register;
import io.novate.engine.products.Product;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One account's goods of one product in one vault, in contracts. It is immutable.
 *
 * @param failed the non-conforming goods, by the day they were found to be so
 * @param withdrawn the goods withdrawn since the last close, also by the day they were found not to conform; they are
 *     kept because they can still be rejected and returned
 */
public record Goods(
        Account account,
        Product product,
        String vault,
        long conforming,
        SortedMap<Integer, Long> failed,
        SortedMap<Integer, Long> withdrawn) {
    /** The key in {@link #withdrawn} for goods that conformed when they left. */
    private static final int NEVER_FAILED = Integer.MAX_VALUE;

    static Goods none(Account account, Product product, String vault) {
        return new Goods(account, product, vault, 0, new TreeMap<>(), new TreeMap<>());
    }

    public long nonConforming() {
        return count(failed);
    }

    public long withdrawnToday() {
        return count(withdrawn);
    }

    public long total() {
        return conforming + nonConforming();
    }

    private static long count(Map<Integer, Long> byDay) {
        return byDay.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Returns a copy with more conforming goods, or fewer if the quantity is negative. */
    public Goods plus(long qty) {
        return new Goods(
                account,
                product,
                vault,
                Math.addExact(conforming, qty),
                new TreeMap<>(failed),
                new TreeMap<>(withdrawn));
    }

    /** Returns a copy with more non-conforming goods, or fewer if the sign is negative. */
    Goods plusFailed(Map<Integer, Long> byDay, int sign) {
        Goods next = plus(0);
        byDay.forEach((day, qty) -> add(next.failed, day, sign * qty));
        return next;
    }

    /** Returns a copy with more goods found not to conform. A negative quantity reverses the newest findings. */
    public Goods condemned(long qty, int today) {
        Goods next = plus(-qty);
        if (qty > 0) {
            next.failed.merge(today, qty, Long::sum);
        } else {
            take(new TreeMap<>(failed).descendingMap(), -qty).forEach((day, part) -> add(next.failed, day, -part));
        }
        return next;
    }

    /** Returns a copy after a withdrawal. Non-conforming goods leave first, oldest first, and conforming goods last. */
    public Goods less(long qty) {
        long good = Math.max(0, qty - nonConforming());
        Goods next = plus(-good);
        add(next.withdrawn, NEVER_FAILED, good);
        take(failed, qty).forEach((day, part) -> {
            add(next.failed, day, -part);
            add(next.withdrawn, day, part);
        });
        return next;
    }

    /** Works like {@link #less}, for goods that cannot come back. */
    public Goods sold(long qty) {
        Goods next = less(qty);
        return new Goods(account, product, vault, next.conforming, next.failed, withdrawn);
    }

    /**
     * Returns a copy in which withdrawn goods have come back as non-conforming. Goods that were already non-conforming
     * keep their date, so that withdrawing and returning them does not extend their deadline.
     */
    public Goods returned(long qty, int today) {
        Goods next = plus(0);
        take(withdrawn, qty).forEach((day, part) -> {
            add(next.withdrawn, day, -part);
            add(next.failed, Math.min(day, today), part);
        });
        return next;
    }

    Goods atClose() {
        return new Goods(account, product, vault, conforming, failed, new TreeMap<>());
    }

    private static Map<Integer, Long> take(Map<Integer, Long> byDay, long qty) {
        Map<Integer, Long> taken = new TreeMap<>();
        byDay.forEach((day, held) -> add(taken, day, Math.min(held, qty - count(taken))));
        return taken;
    }

    private static void add(Map<Integer, Long> byDay, int day, long qty) {
        byDay.merge(day, qty, Long::sum);
        byDay.remove(day, 0L);
    }

    /** The last day for removing the oldest non-conforming goods (Gold-D 6.3). Call it only if there are some. */
    public int removeBy(Rulebook rules) {
        return failed.firstKey() + (int) rules.get(Parameter.NON_CONFORMING_DAYS);
    }

    /** Sums the nights between two dates that each contract of non-conforming goods stays past its removal deadline. */
    public long overdueNights(int from, int to, Rulebook rules) {
        return failed.entrySet().stream()
                .mapToLong(found -> found.getValue()
                        * Math.max(0, to - Math.max(from, found.getKey() + rules.get(Parameter.NON_CONFORMING_DAYS))))
                .sum();
    }

    void write(StateWriter out) {
        out.number(account.number()).number(product.number()).text(vault).number(conforming);
        Stream.of(failed, withdrawn)
                .forEach(byDay -> out.each(
                        byDay.entrySet(), day -> out.number(day.getKey()).number(day.getValue())));
    }

    static Goods read(StateReader in, Register<Account> accounts, Register<Product> products) {
        Goods read = none(accounts.get(in.smallNumber()), products.get(in.smallNumber()), in.text())
                .plus(in.number());
        Stream.of(read.failed, read.withdrawn)
                .forEach(byDay -> in.each(() -> byDay.put(in.smallNumber(), in.number())));
        return read;
    }
}
