package io.novate.engine.margin;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.PositionAlertEncoder;
import io.novate.codecs.sbe.PositionLevel;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Arena;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.PairIndex;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Product;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the size of each portfolio's position in the classes that have a limit or a reporting level. Size is delta, in
 * contracts of the class's leader. It is the net delta or, for an account that is margined gross, the larger of the
 * bullish and the bearish delta.
 */
public final class PositionLimits {
    private static final int ACCOUNT = 0;
    private static final int LEADER = 1;

    /** The delta of the contracts that gain when the price rises. */
    private static final int BULL = 2;

    /** The delta of the contracts that gain when the price falls. */
    private static final int BEAR = 3;

    /** The code of the level last reported to the member, less the code of the normal level, so a new row is normal. */
    private static final int REPORTED_LEVEL = 4;

    /** Is 1 while the row is in {@link #dirtyRows}, waiting for its level to be checked. */
    private static final int DIRTY = 5;

    private static final int WIDTH = 6;

    private final Arena rows = new Arena(WIDTH);
    private final PairIndex index = new PairIndex();
    private final IntArrayList dirtyRows = new IntArrayList();
    private final PositionAlertEncoder alert = new PositionAlertEncoder();
    private @Nullable Levels[] byLeader = new Levels[0];
    private final BusinessDays days;
    private final Register<Account> accounts;
    private final Register<Product> products;

    public PositionLimits(BusinessDays days, Register<Account> accounts, Register<Product> products) {
        this.days = days;
        this.accounts = accounts;
        this.products = products;
    }

    /** A class's reporting level and limit. Each is in units of 10^-8, or {@link Long#MAX_VALUE} for none. */
    private record Levels(long report, long limit) {
        PositionLevel of(long size) {
            if (size > limit) {
                return PositionLevel.OVER_LIMIT;
            }
            return size >= report ? PositionLevel.LARGE : PositionLevel.NORMAL;
        }
    }

    /** A position that is at the reporting level or over the limit. */
    public record Large(Account account, Product leader, long size, long limit, PositionLevel level) {}

    /** Whether a class has a position limit or a reporting level. */
    public boolean applyTo(int leader) {
        return leader < byLeader.length && byLeader[leader] != null;
    }

    /**
     * Sets a class's reporting level and limit, each in units of 10^-8 or {@link Long#MAX_VALUE} for none. The caller
     * must rebuild the margin totals.
     */
    public void set(Product leader, long report, long limit) {
        set(leader.number(), new Levels(report, limit));
    }

    /**
     * Adjusts a class's levels for a corporate action. Levels are in standard contracts, and after a share split it
     * takes more of those to make the same position. The caller must rebuild the margin totals.
     */
    public void onCorporateAction(Product product, long ratio) {
        Levels old = requireNonNull(byLeader[product.number()]);
        LongUnaryOperator adjust = level -> level == Long.MAX_VALUE
                ? level
                : Fixed.decimal(level)
                                .divide(Fixed.decimal(ratio), 0, RoundingMode.UP)
                                .min(BigDecimal.valueOf(Integer.MAX_VALUE))
                                .longValue()
                        * Fixed.ONE;
        set(product, adjust.applyAsLong(old.report), adjust.applyAsLong(old.limit));
    }

    private void set(int leader, Levels levels) {
        byLeader = Arrays.copyOf(byLeader, Math.max(byLeader.length, leader + 1));
        byLeader[leader] = levels.equals(new Levels(Long.MAX_VALUE, Long.MAX_VALUE)) ? null : levels;
    }

    /** Adds a change in longs and shorts to the size of the account's portfolio. It allocates nothing. */
    void add(Account account, ContractRisk risk, long longs, long shorts) {
        int row = index.findOrAdd(account.host().number(), risk.leader, rows, WIDTH);
        long[] cells = rows.cells();
        cells[row + ACCOUNT] = account.host().number();
        cells[row + LEADER] = risk.leader;
        cells[row + BULL] += directionalDelta(risk, longs, shorts);
        cells[row + BEAR] += directionalDelta(risk, shorts, longs);
        markDirty(row);
    }

    private static long directionalDelta(ContractRisk risk, long with, long against) {
        return risk.delta > 0 ? with * risk.delta : against * -risk.delta;
    }

    private void markDirty(int row) {
        if (rows.cells()[row + DIRTY] == 0) {
            rows.cells()[row + DIRTY] = 1;
            dirtyRows.addInt(row);
        }
    }

    void clearSizes() {
        all().forEach(row -> {
            rows.cells()[row + BULL] = 0;
            rows.cells()[row + BEAR] = 0;
            markDirty(row);
        });
    }

    private IntStream all() {
        return IntStream.range(1, rows.end() / WIDTH).map(row -> row * WIDTH);
    }

    private static long size(Account account, long bull, long bear) {
        return account.isMarginedGross() ? Math.max(bull, bear) : Math.abs(bull - bear);
    }

    private long size(int row) {
        return size(account(row), rows.cells()[row + BULL], rows.cells()[row + BEAR]);
    }

    private Account account(int row) {
        return accounts.get((int) rows.cells()[row + ACCOUNT]);
    }

    private int leader(int row) {
        return (int) rows.cells()[row + LEADER];
    }

    private PositionLevel level(int row) {
        Levels levels = byLeader[leader(row)];
        return levels == null ? PositionLevel.NORMAL : levels.of(size(row));
    }

    /** Rejects a change to one portfolio in one series that would take it over its limit, or further over. */
    public void check(Account host, ContractRisk risk, long longs, long shorts) {
        if (applyTo(risk.leader)) {
            int row = index.find(host.number(), risk.leader);
            long bull = rows.cells()[row + BULL];
            long bear = rows.cells()[row + BEAR];
            long after = size(
                    host, bull + directionalDelta(risk, longs, shorts), bear + directionalDelta(risk, shorts, longs));
            long limit = requireNonNull(byLeader[risk.leader]).limit;
            if (after > limit && after > size(host, bull, bear)) {
                throw new CommandRejectedException(
                        Reason.POSITION_LIMIT,
                        host + " would hold " + Fixed.text(after) + " delta, and the limit is " + Fixed.text(limit));
            }
        }
    }

    /**
     * Notifies members of each change of level after any command but a trade. The events are sorted by account and
     * class, so that their order is the same after a restore.
     */
    public void announceAll(Command command) {
        dirtyRows.sort(order());
        announce(command);
    }

    private Comparator<Integer> order() {
        return Comparator.<Integer>comparingLong(row -> rows.cells()[row + ACCOUNT])
                .thenComparingInt(this::leader);
    }

    /** Notifies members of each change of level, in the order the positions changed. It allocates nothing. */
    public void announce(Command command) {
        for (int i = 0; i < dirtyRows.size(); i++) {
            int row = dirtyRows.getInt(i);
            if (recordLevel(row)) {
                Account account = account(row);
                account.member()
                        .beginEvent(command, alert)
                        .date(days.today())
                        .account(account.id().text())
                        .product(products.get(leader(row)).id().text())
                        .level(level(row))
                        .size()
                        .mantissa(size(row))
                        .exponent((byte) -Fixed.DECIMALS);
            }
        }
        dirtyRows.clear();
    }

    /**
     * Records the current levels as already reported, after a restore or a query. Snapshots omit them, because every
     * command publishes its changes before it returns.
     */
    public void refreshWithoutEvents() {
        dirtyRows.forEachInt(row -> recordLevel(row));
        dirtyRows.clear();
    }

    /** Records a row's level as reported, and returns whether it has changed. */
    private boolean recordLevel(int row) {
        long reported = rows.cells()[row + REPORTED_LEVEL];
        rows.cells()[row + REPORTED_LEVEL] = (long) level(row).value() - PositionLevel.NORMAL.value();
        rows.cells()[row + DIRTY] = 0;
        return reported != rows.cells()[row + REPORTED_LEVEL];
    }

    public Stream<Large> large() {
        return all().filter(row -> level(row) != PositionLevel.NORMAL)
                .boxed()
                .sorted(order())
                .map(row -> new Large(
                        account(row),
                        products.get(leader(row)),
                        size(row),
                        requireNonNull(byLeader[leader(row)]).limit,
                        level(row)));
    }

    public void write(StateWriter out) {
        out.each(
                IntStream.range(0, byLeader.length)
                        .filter(this::applyTo)
                        .boxed()
                        .toList(),
                leader -> {
                    Levels levels = requireNonNull(byLeader[leader]);
                    out.number(leader).number(levels.report).number(levels.limit);
                });
    }

    public void read(StateReader in) {
        in.each(() -> set(in.smallNumber(), new Levels(in.number(), in.number())));
    }
}
