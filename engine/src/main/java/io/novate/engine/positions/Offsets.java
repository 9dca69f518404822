package io.novate.engine.positions;

import io.novate.codecs.sbe.Deduction;
import io.novate.codecs.sbe.OffsetDecoder;
import io.novate.codecs.sbe.Offsetting;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Refusal;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import java.util.List;

/** Offsetting opposite positions in an account that is kept gross (TCH 403.03(4)). It moves no cash. */
public final class Offsets {
    private final Market market;

    public Offsets(Market market) {
        this.market = market;
    }

    public void onOffset(OffsetDecoder offset, Command command) {
        Account account = market.accounts.account(offset.account(), command);
        Series series = market.listings.series().require(offset.series());
        List<Object> content = List.of(account.id(), series.id(), offset.qty());
        market.instructions.once(command, offset.id(), offset.date(), account.member(), content, () -> {
            market.days.requireOpen();
            int position = market.positions.find(account, series);
            long opposite = market.positions.opposite(position);
            long qty = offset.qty() == OffsetDecoder.qtyNullValue() ? opposite : Fixed.quantity(offset.qty());
            if (qty == 0 || qty > opposite) {
                throw new Refusal(
                        Reason.INSUFFICIENT_POSITION,
                        account.id() + " is long " + market.positions.longQty(position) + " and short "
                                + market.positions.shortQty(position) + " of " + series.id() + ", so "
                                + (opposite == 0 ? "nothing" : "at most " + opposite) + " can be offset");
            }
            command.accept();
            market.book.deduct(command, position, Deduction.OFFSET, qty, qty);
        });
    }

    /** How many contracts a side the close will offset unasked. */
    public static long automatic(Positions positions, int position) {
        return positions.account(position).offsetting() == Offsetting.AUTO ? positions.opposite(position) : 0;
    }
}
