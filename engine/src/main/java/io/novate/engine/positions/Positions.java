package io.novate.engine.positions;

import io.novate.engine.accounts.Account;
import io.novate.engine.base.Register;
import io.novate.engine.base.Table;
import io.novate.engine.products.Series;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Every account's long and short contracts in every series. A position is known by its row, which holds until the next
 * {@link Book#compact}. Rows are numbered by history, so whatever needs an order asks for {@link #inOrder}.
 */
public final class Positions {
    public static final int NONE = Table.NONE;

    private static final int LONG = 0;
    private static final int SHORT = 1;
    private static final int BASIS = 2;
    private static final int NEXT_HOLDER = 3;
    private static final int MARGIN_ROWS = 4;

    private final Table rows = new Table(5);
    private final Register<Account> accounts;
    private final Register<Series> series;

    /** For each series, its newest row plus one. The rows chain through {@code NEXT_HOLDER}. */
    private int[] firstHolder = new int[64];

    public Positions(Register<Account> accounts, Register<Series> series) {
        this.accounts = accounts;
        this.series = series;
    }

    /** The position's row, or {@link #NONE} if it has none. */
    public int find(Account account, Series held) {
        return rows.find(account.number(), held.number());
    }

    /** Adds a flat position. */
    public int add(Account account, Series held) {
        if (held.number() >= firstHolder.length) {
            firstHolder = Arrays.copyOf(firstHolder, 2 * series.size());
        }
        int position = rows.add(account.number(), held.number());
        rows.set(position, NEXT_HOLDER, firstHolder[held.number()]);
        firstHolder[held.number()] = position + 1;
        return position;
    }

    public int rows() {
        return rows.rows();
    }

    public Account account(int position) {
        return accounts.get(rows.major(position));
    }

    public Series series(int position) {
        return series.get(rows.minor(position));
    }

    public long longQty(int position) {
        return position == NONE ? 0 : rows.get(position, LONG);
    }

    public long shortQty(int position) {
        return position == NONE ? 0 : rows.get(position, SHORT);
    }

    public long net(int position) {
        return longQty(position) - shortQty(position);
    }

    /** How many longs have a short opposite them. */
    public long opposite(int position) {
        return Math.min(longQty(position), shortQty(position));
    }

    public boolean isFlat(int position) {
        return longQty(position) == 0 && shortQty(position) == 0;
    }

    /** Only the {@link Book} calls this, so that margin and open interest follow. */
    void hold(int position, long longQty, long shortQty) {
        rows.set(position, LONG, longQty);
        rows.set(position, SHORT, shortQty);
    }

    /**
     * What the position stands at, in minor units: the value of today's purchases less today's sales, plus, for a
     * future, the net position at the last settlement price. The close settles the difference.
     */
    public long basis(int position) {
        return rows.get(position, BASIS);
    }

    public void basis(int position, long amount) {
        rows.set(position, BASIS, amount);
    }

    /** A cell in which margin notes where the position's totals are, to save looking them up on each trade. */
    public long marginRows(int position) {
        return rows.get(position, MARGIN_ROWS);
    }

    public void marginRows(int position, long packedRows) {
        rows.set(position, MARGIN_ROWS, packedRows);
    }

    /** Visits a series' positions, flat ones too, in no fixed order. */
    public void forEachHolder(Series held, IntConsumer visit) {
        int position = held.number() < firstHolder.length ? firstHolder[held.number()] - 1 : NONE;
        for (; position != NONE; position = (int) rows.get(position, NEXT_HOLDER) - 1) {
            visit.accept(position);
        }
    }

    /** The positions that hold contracts or await cash, by account and then by series, each in order of listing. */
    public int[] inOrder() {
        int[] live = IntStream.range(0, rows.rows())
                .filter(position -> !isFlat(position) || basis(position) != 0)
                .toArray();
        return sort(sort(live, series.size(), rows::minor), accounts.size(), rows::major);
    }

    /** A stable counting sort, so that a close costs no more than the number of positions. */
    private static int[] sort(int[] positions, int keys, IntUnaryOperator key) {
        int[] starts = new int[keys + 1];
        for (int position : positions) {
            starts[key.applyAsInt(position) + 1]++;
        }
        for (int i = 0; i < keys; i++) {
            starts[i + 1] += starts[i];
        }
        int[] sorted = new int[positions.length];
        for (int position : positions) {
            sorted[starts[key.applyAsInt(position)]++] = position;
        }
        return sorted;
    }

    void clear() {
        rows.clear();
        Arrays.fill(firstHolder, 0);
    }
}
