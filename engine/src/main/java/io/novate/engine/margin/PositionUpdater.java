package io.novate.engine.margin;

import io.novate.codecs.sbe.Deduction;
import io.novate.codecs.sbe.PositionDeductedEncoder;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Invariant;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.positions.Layer;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;
import java.util.Arrays;
import java.util.List;

/** Changes positions outside the trade path, and updates margin and open interest to match. */
public final class PositionUpdater {
    private static final int MIN_ROWS_TO_COMPACT = 1024;

    private final PositionDeductedEncoder deducted = new PositionDeductedEncoder();
    private final Positions positions;
    private final Margins margins;
    private final OverflowGuard overflowGuard;
    private final BusinessDays days;
    private final Listener listener;

    /** Is told of each change to the contracts in a position. */
    public interface Listener {
        void onChanged(Account account, Series series, long longs, long shorts);
    }

    private record Holding(Account account, Series series, long longQty, long shortQty, long basis, long carried) {}

    public PositionUpdater(
            Positions positions, Margins margins, OverflowGuard overflowGuard, BusinessDays days, Listener listener) {
        this.listener = listener;
        this.positions = positions;
        this.margins = margins;
        this.overflowGuard = overflowGuard;
        this.days = days;
    }

    /** Adds to a position's longs, shorts and basis. */
    public void change(int position, long longs, long shorts, long basis) {
        book(position, longs, shorts, basis);
        if (longs != 0 || shorts != 0) {
            listener.onChanged(positions.account(position), positions.series(position), longs, shorts);
        }
    }

    private void book(int position, long longs, long shorts, long basis) {
        Series series = positions.series(position);
        margins.book(position, margins.riskOf(series), longs, shorts, basis);
        overflowGuard.addLongs(series, longs);
        Invariant.that(
                positions.longQty(position) >= 0 && positions.shortQty(position) >= 0, "no position is negative");
    }

    /** Takes contracts off a position, and tells the member why. */
    public void deduct(Command command, int position, Deduction cause, long longQty, long shortQty) {
        change(position, -longQty, -shortQty, 0);
        Account account = positions.account(position);
        account.member()
                .beginEvent(command, deducted)
                .date(days.today())
                .cause(cause)
                .longDeducted(longQty)
                .shortDeducted(shortQty)
                .longQty(positions.longQty(position))
                .shortQty(positions.shortQty(position));
        account.id().put(deducted, PositionDeductedEncoder.accountEncodingOffset());
        positions.series(position).id().put(deducted, PositionDeductedEncoder.seriesEncodingOffset());
    }

    /** Asserts that each series' longs, shorts and open interest are all equal. */
    public void checkBalanced(List<Series> listed) {
        long[] longs = new long[listed.size()];
        long[] shorts = new long[listed.size()];
        positions
                .all()
                .filter(position -> positions.layer(position) == Layer.DAY)
                .forEach(position -> {
                    int series = positions.series(position).number();
                    longs[series] += positions.longQty(position);
                    shorts[series] += positions.shortQty(position);
                });
        for (Series series : listed) {
            long open = overflowGuard.openInterest(series);
            Invariant.that(longs[series.number()] == open && shorts[series.number()] == open, "longs equal shorts");
        }
    }

    /**
     * After a close, frees the flat rows if they are more than half of all rows. The other rows then move, so any row
     * offset that was obtained earlier is invalid.
     */
    public void compact() {
        long rows = positions.all().count();
        if (rows >= MIN_ROWS_TO_COMPACT
                && positions.all().filter(positions::isFlat).count() > rows / 2) {
            List<Holding> holdings =
                    Arrays.stream(positions.inOrder()).mapToObj(this::holding).toList();
            positions.clear();
            margins.rebuild();
            overflowGuard.clearOpenInterest();
            holdings.forEach(this::restore);
        }
    }

    private Holding holding(int position) {
        return new Holding(
                positions.account(position),
                positions.series(position),
                positions.longQty(position),
                positions.shortQty(position),
                positions.basis(position),
                positions.carried(position));
    }

    private void restore(Holding holding) {
        int position = margins.findOrOpen(holding.account, holding.series);
        book(position, holding.longQty, holding.shortQty, holding.basis);
        positions.carried(position, holding.carried);
    }

    /** Writes the positions. Margin is not written, because {@link #read} recomputes it from them. */
    public void write(StateWriter out) {
        int[] ordered = positions.inOrder();
        out.number(ordered.length);
        for (int position : ordered) {
            Holding holding = holding(position);
            out.number(holding.account.number()).number(holding.series.number());
            out.number(holding.longQty)
                    .number(holding.shortQty)
                    .number(holding.basis)
                    .number(holding.carried);
        }
    }

    public void read(StateReader in, Register<Account> accounts, Register<Series> series) {
        in.each(() -> restore(new Holding(
                accounts.get(in.smallNumber()),
                series.get(in.smallNumber()),
                in.number(),
                in.number(),
                in.number(),
                in.number())));
    }
}
