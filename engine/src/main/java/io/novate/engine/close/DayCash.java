package io.novate.engine.close;

import io.novate.codecs.sbe.CashKind;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Table;
import io.novate.engine.collateral.Posting;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.util.ArrayList;
import java.util.List;

/** The day's cash, added up by account, currency and kind before any of it is posted. */
public final class DayCash {
    private static final List<CashKind> KINDS =
            List.of(CashKind.VARIATION, CashKind.CLOSE_OUT, CashKind.PREMIUM, CashKind.EXERCISE);

    private final Market market;

    /** By account and currency, with a column for each kind. */
    private final Table totals = new Table(KINDS.size());

    DayCash(Market market) {
        this.market = market;
    }

    /** Adds an amount owed to the member on a position, or by the member if it is negative. */
    public void add(int position, CashKind kind, long amount) {
        if (amount != 0) {
            int row = totals.findOrAdd(
                    market.positions.account(position).number(),
                    market.positions.series(position).currency().number());
            totals.increase(row, KINDS.indexOf(kind), amount);
        }
    }

    /** In the order that the amounts were first added, which does not depend on memory layout. */
    List<Posting> postings() {
        List<Posting> postings = new ArrayList<>();
        for (int row = 0; row < totals.rows(); row++) {
            Account account = market.accounts.accounts().get(totals.major(row));
            Currency currency = Currency.all().get(totals.minor(row));
            for (int kind = 0; kind < KINDS.size(); kind++) {
                if (totals.get(row, kind) != 0) {
                    postings.add(Posting.of(account, KINDS.get(kind), currency, totals.get(row, kind)));
                }
            }
        }
        return postings;
    }
}
