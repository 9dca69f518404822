package io.novate.engine.delivery;

import io.novate.codecs.sbe.Direction;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Register;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import org.jspecify.annotations.Nullable;

/**
 * A notice of intention to deliver or to take delivery.
 *
 * @param with the member on the other side of an agreed pair, if there is one
 */
public record Tender(
        String id,
        Account account,
        Series series,
        Direction direction,
        long qty,
        long timeNs,
        @Nullable Member with,
        String agreement) {

    public boolean isAgreedWith(Tender other) {
        return with == other.account.member() && other.with == account.member() && agreement.equals(other.agreement);
    }

    /** Returns the same notice for another account and quantity. */
    public Tender part(Account holder, long contracts) {
        return new Tender(id, holder, series, direction, contracts, timeNs, with, agreement);
    }

    boolean freezesGoodsOf(Account owner, Product product) {
        return account == owner && direction == Direction.SELL && series.product() == product;
    }

    void write(StateWriter out) {
        out.text(id)
                .number(account.number())
                .number(series.number())
                .constant(direction)
                .number(qty)
                .number(timeNs)
                .number(with == null ? -1 : with.number())
                .text(agreement);
    }

    static Tender read(StateReader in, Accounts accounts, Register<Series> listed) {
        return new Tender(
                in.text(),
                accounts.accounts().get(in.smallNumber()),
                listed.get(in.smallNumber()),
                in.constant(Direction.class),
                in.number(),
                in.number(),
                accounts.members().orNull(in.smallNumber()),
                in.text());
    }
}
