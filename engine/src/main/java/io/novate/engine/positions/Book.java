package io.novate.engine.positions;

import io.novate.codecs.sbe.Deduction;
import io.novate.codecs.sbe.PositionDeductedEncoder;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Invariant;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.margin.Capacity;
import io.novate.engine.margin.Margins;
import io.novate.engine.products.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The one way that a position changes, which keeps margin and open interest in step with it. */
public final class Book {
    private static final int MIN_ROWS_TO_COMPACT = 1024;

    private final PositionDeductedEncoder deducted = new PositionDeductedEncoder();
    private final Positions positions;
    private final Margins margins;
    private final Capacity capacity;
    private final BusinessDays days;

    private record Holding(Account account, Series series, long longQty, long shortQty, long basis) {}

    public Book(Positions positions, Margins margins, Capacity capacity, BusinessDays days) {
        this.positions = positions;
        this.margins = margins;
        this.capacity = capacity;
        this.days = days;
    }

    /** Adds a flat position. */
    public int open(Account account, Series series) {
        int position = positions.add(account, series);
        margins.attach(position, account, series);
        return position;
    }

    /** Sets what a position holds. */
    public void hold(int position, Account account, Series series, long longQty, long shortQty) {
        long oldLong = positions.longQty(position);
        long oldShort = positions.shortQty(position);
        positions.hold(position, longQty, shortQty);
        capacity.addLongs(series, longQty - oldLong);
        margins.move(position, account, series, oldLong, oldShort, longQty, shortQty);
    }

    /** Takes contracts off a position. */
    public void reduce(int position, long longQty, long shortQty) {
        long newLong = positions.longQty(position) - longQty;
        long newShort = positions.shortQty(position) - shortQty;
        Invariant.that(newLong >= 0 && newShort >= 0, "no position is negative");
        hold(position, positions.account(position), positions.series(position), newLong, newShort);
    }

    /** Takes contracts off a position, and tells the member why. */
    public void deduct(Command command, int position, Deduction cause, long longQty, long shortQty) {
        reduce(position, longQty, shortQty);
        Account account = positions.account(position);
        account.member()
                .tell(command, deducted)
                .date(days.today())
                .cause(cause)
                .longDeducted(longQty)
                .shortDeducted(shortQty)
                .longQty(positions.longQty(position))
                .shortQty(positions.shortQty(position));
        account.id().put(deducted, PositionDeductedEncoder.accountEncodingOffset());
        positions.series(position).id().put(deducted, PositionDeductedEncoder.seriesEncodingOffset());
    }

    /** Checks that each series has as many shorts as longs, and as many as its open interest says. */
    public void checkBalanced(List<Series> listed) {
        long[] longs = new long[listed.size()];
        long[] shorts = new long[listed.size()];
        for (int position = 0; position < positions.rows(); position++) {
            int series = positions.series(position).number();
            longs[series] += positions.longQty(position);
            shorts[series] += positions.shortQty(position);
        }
        for (Series series : listed) {
            long open = capacity.openInterest(series);
            Invariant.that(longs[series.number()] == open && shorts[series.number()] == open, "longs equal shorts");
        }
    }

    /** Frees the rows of positions that have ended, once they are the greater part. Row numbers change. */
    public void compact() {
        long held = IntStream.range(0, positions.rows())
                .filter(position -> !positions.isFlat(position))
                .count();
        if (positions.rows() >= MIN_ROWS_TO_COMPACT && held < positions.rows() / 2) {
            List<Holding> holdings =
                    Arrays.stream(positions.inOrder()).mapToObj(this::holding).toList();
            positions.clear();
            margins.clear();
            capacity.clearOpenInterest();
            holdings.forEach(this::restore);
        }
    }

    private Holding holding(int position) {
        return new Holding(
                positions.account(position),
                positions.series(position),
                positions.longQty(position),
                positions.shortQty(position),
                positions.basis(position));
    }

    private void restore(Holding holding) {
        int position = open(holding.account, holding.series);
        hold(position, holding.account, holding.series, holding.longQty, holding.shortQty);
        positions.basis(position, holding.basis);
    }

    /** Margin is not written: it follows from the positions, and is worked out again as they are read. */
    public void write(StateWriter out) {
        int[] ordered = positions.inOrder();
        out.number(ordered.length);
        for (int position : ordered) {
            out.number(positions.account(position).number());
            out.number(positions.series(position).number());
            out.number(positions.longQty(position)).number(positions.shortQty(position));
            out.number(positions.basis(position));
        }
    }

    public void read(StateReader in, Register<Account> accounts, Register<Series> series) {
        in.each(() -> restore(new Holding(
                accounts.get(in.smallNumber()), series.get(in.smallNumber()), in.number(), in.number(), in.number())));
    }
}
