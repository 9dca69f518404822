package io.novate.engine.positions;

import io.novate.engine.accounts.Account;
import io.novate.engine.base.Arena;
import io.novate.engine.base.Register;
import io.novate.engine.products.Series;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Every account's long and short contracts in every series. A position is identified by its row, which is valid until
 * the next {@code PositionUpdater.compact}. Rows are in creation order, which can differ after a restore, so use
 * {@link #inOrder} wherever the order affects a result.
 */
public final class Positions {
    /** Means "no row". It reads as a flat position, so it is safe to pass to the methods that only read. */
    public static final int NONE = Arena.NONE;

    private static final int ACCOUNT_AND_SERIES = 0;
    private static final int LONG = 1;
    private static final int SHORT = 2;
    private static final int BASIS = 3;
    private static final int PORTFOLIO_AND_EXPOSURE = 4;
    private static final int BALANCE_AND_MONTH = 5;
    private static final int CARRIED = 6;
    private static final int POOL_AND_NEXT_HOLDER = 7;
    private static final int WIDTH = 8;
    private static final int READ_AHEAD = 64;

    private final Arena rows = new Arena(WIDTH);
    private final PositionIndex index = new PositionIndex(rows);
    private final Register<Account> accounts;
    private final Register<Series> series;

    /** For each series, its newest row. That is the head of a linked list of all the rows in the series. */
    private int[] firstHolder = new int[64];

    private final BitSet accountsWithRows = new BitSet();
    private int inUse;

    /** Collects the values of prefetch reads, so that the compiler does not remove the reads as unused. */
    long prefetchSink;

    public Positions(Register<Account> accounts, Register<Series> series) {
        this.accounts = accounts;
        this.series = series;
    }

    /** The position's row, or {@link #NONE}. */
    public int find(Account account, Series held) {
        return find(account.number(), held.number());
    }

    public int find(int account, int held) {
        return index.find(account, held);
    }

    public int find(Account account, Series held, Layer layer) {
        return index.find(account.number(), layer.key(held.number()));
    }

    /** Returns a row to prefetch. It is usually the position's row, but may belong to another position. */
    public int guess(int account, int held) {
        return index.guess(account, held);
    }

    /** Adds a flat position that margin does not know of yet. Handlers must use {@code Margins.findOrOpen}. */
    public int add(Account account, Series held, Layer layer) {
        if (held.number() >= firstHolder.length) {
            firstHolder = Arrays.copyOf(firstHolder, 2 * series.size());
        }
        int key = layer.key(held.number());
        int position = rows.add(WIDTH);
        rows.cells()[position + ACCOUNT_AND_SERIES] = PositionIndex.key(account.number(), key);
        index.add(position);
        rows.cells()[position + POOL_AND_NEXT_HOLDER] = firstHolder[held.number()];
        firstHolder[held.number()] = position;
        accountsWithRows.set(account.number());
        return position;
    }

    public boolean hasRows(Account account) {
        return accountsWithRows.get(account.number());
    }

    /** Returns an account's positions that hold contracts, in order of series number. */
    public IntStream of(Account account) {
        return IntStream.range(0, hasRows(account) ? series.size() : 0)
                .map(held -> find(account.number(), held))
                .filter(position -> !isFlat(position));
    }

    public Layer layer(int position) {
        return Layer.ofKey((int) rows.cells()[position + ACCOUNT_AND_SERIES]);
    }

    /** Returns the rows of every layer, including flat ones, in no fixed order. */
    public IntStream all() {
        return IntStream.range(1, rows.end() / WIDTH).map(row -> row * WIDTH);
    }

    public Account account(int position) {
        return accounts.get(accountNumber(position));
    }

    public Series series(int position) {
        return series.get(seriesNumber(position));
    }

    private int accountNumber(int position) {
        return (int) (rows.cells()[position + ACCOUNT_AND_SERIES] >>> 32);
    }

    private int seriesNumber(int position) {
        return Layer.series((int) rows.cells()[position + ACCOUNT_AND_SERIES]);
    }

    public long longQty(int position) {
        return rows.cells()[position + LONG];
    }

    public long shortQty(int position) {
        return rows.cells()[position + SHORT];
    }

    public long net(int position) {
        return longQty(position) - shortQty(position);
    }

    /** How many contracts could be offset: the smaller of the long and the short quantity. */
    public long opposite(int position) {
        return Math.min(longQty(position), shortQty(position));
    }

    public boolean isFlat(int position) {
        return longQty(position) == 0 && shortQty(position) == 0;
    }

    /**
     * The position's cost basis in minor units: the value of today's purchases less today's sales, plus, for a future,
     * the contracts brought forward at the last close's price. The close settles the difference between this and the
     * position's closing value.
     */
    public long basis(int position) {
        return rows.cells()[position + BASIS];
    }

    /** Changes quantities and basis without updating margin. Handlers must use {@code PositionUpdater.change}. */
    public void change(int position, long longs, long shorts, long basis) {
        long[] cells = rows.cells();
        inUse -= oneIfInUse(position);
        cells[position + LONG] += longs;
        cells[position + SHORT] += shorts;
        cells[position + BASIS] += basis;
        inUse += oneIfInUse(position);
    }

    /** How many rows hold contracts or await cash. Unlike the number of rows, this is the same after a restore. */
    public int inUse() {
        return inUse;
    }

    /**
     * Returns 1 if the row holds contracts or awaits cash, or else 0. It is a number so that callers need no branch.
     */
    public int oneIfInUse(int position) {
        long any = longQty(position) | shortQty(position) | basis(position);
        return (int) ((any | -any) >>> 63);
    }

    /**
     * For a day row, the net futures brought forward, which must be revalued when the exchange rate changes. For a row
     * in {@link Layer#COVER}, the number of calls that the pledged shares could cover.
     */
    public long carried(int position) {
        return rows.cells()[position + CARRIED];
    }

    public void carried(int position, long contracts) {
        rows.cells()[position + CARRIED] = contracts;
    }

    /** Caches the margin rows and the collateral balance that the position adds to, so that a trade needs no lookup. */
    public void attach(int position, int portfolio, int exposure, int month, int balanceNumber) {
        rows.cells()[position + PORTFOLIO_AND_EXPOSURE] = (long) portfolio << 32 | exposure;
        rows.cells()[position + BALANCE_AND_MONTH] = (long) balanceNumber << 32 | month;
    }

    /**
     * Returns the margin row that sums all the positions in this position's series and portfolio, or {@link #NONE} if
     * the position is margined alone.
     */
    public int pool(int position) {
        return (int) (rows.cells()[position + POOL_AND_NEXT_HOLDER] >>> 32);
    }

    public void pool(int position, int pool) {
        rows.cells()[position + POOL_AND_NEXT_HOLDER] = (long) pool << 32 | nextHolder(position);
    }

    private int nextHolder(int position) {
        return (int) rows.cells()[position + POOL_AND_NEXT_HOLDER];
    }

    public int portfolio(int position) {
        return (int) (rows.cells()[position + PORTFOLIO_AND_EXPOSURE] >>> 32);
    }

    public int exposure(int position) {
        return (int) rows.cells()[position + PORTFOLIO_AND_EXPOSURE];
    }

    public int month(int position) {
        return (int) rows.cells()[position + BALANCE_AND_MONTH];
    }

    public int balanceNumber(int position) {
        return (int) (rows.cells()[position + BALANCE_AND_MONTH] >>> 32);
    }

    /** Returns a series' day rows, including flat ones, in no fixed order. */
    public IntStream holders(Series held) {
        return rowsIn(held).filter(position -> layer(position) == Layer.DAY);
    }

    /** Returns a series' rows in every layer, including flat ones, in no fixed order. */
    public IntStream rowsIn(Series held) {
        return IntStream.iterate(
                held.number() < firstHolder.length ? firstHolder[held.number()] : NONE,
                position -> position != NONE,
                this::nextHolder);
    }

    /** Returns the day rows that hold contracts or await cash, by account number and then series number. */
    public int[] inOrder() {
        return ordered(all().filter(position ->
                layer(position) == Layer.DAY && (!isFlat(position) || basis(position) != 0 || carried(position) != 0)));
    }

    /** Returns the wanted accounts' day rows that hold contracts, by account number and then series number. */
    public IntStream open(IntPredicate wanted) {
        return Arrays.stream(ordered(all().filter(position ->
                wanted.test(accountNumber(position)) && layer(position) == Layer.DAY && !isFlat(position))));
    }

    /** Sorts rows by account number and then series number. */
    public int[] ordered(IntStream positions) {
        return sort(sort(positions.toArray(), series.size(), this::seriesNumber), accounts.size(), this::accountNumber);
    }

    /** Visits rows that are scattered in memory. It prefetches them in batches, so that the cache misses overlap. */
    public void forEach(int[] positions, IntConsumer visitor) {
        for (int i = 0; i < positions.length; i++) {
            if (i % READ_AHEAD == 0) {
                for (int ahead = i; ahead < Math.min(positions.length, i + READ_AHEAD); ahead++) {
                    prefetchSink += seriesNumber(positions[ahead]) + pool(positions[ahead]);
                }
            }
            visitor.accept(positions[i]);
        }
    }

    /** A stable counting sort, which keeps the time of a close linear in the number of positions. */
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

    public void clear() {
        rows.clear();
        index.clear();
        inUse = 0;
        accountsWithRows.clear();
        Arrays.fill(firstHolder, 0);
    }
}
