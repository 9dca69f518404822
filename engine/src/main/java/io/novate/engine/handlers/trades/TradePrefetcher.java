package io.novate.engine.handlers.trades;

import io.novate.codecs.CommandRecord;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.base.Register;
import io.novate.engine.margin.Margins;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Series;
import io.novate.engine.trades.TradeMessage;

/**
 * Resolves the names of the next few trades in a record before any of them is applied, and reads the memory that they
 * will change. One trade's reads each wait for the last; those of many trades overlap. It changes no result: no name
 * can go between two trades, and an account or position that is not found here is looked for again.
 */
final class TradePrefetcher {
    private static final int TRADES = 32;

    private final TradeMessage trade = new TradeMessage();
    private final Accounts register;
    private final Register<Account> accounts;
    private final Register<Series> listed;
    private final Positions positions;
    private final Margins margins;

    /** Numbers in the registers. Buyers and sellers alternate, as do their positions. */
    private final int[] series = new int[TRADES];

    private final int[] parties = new int[2 * TRADES];
    private final int[] rows = new int[2 * TRADES];
    /** Where each party's id is in the record. */
    private final int[] names = new int[2 * TRADES];

    private int count;
    private int current;

    /** Keeps the compiler from dropping reads whose values nobody needs. */
    long touched;

    TradePrefetcher(Market market) {
        register = market.accounts;
        accounts = market.accounts.accounts();
        listed = market.listings.series();
        positions = market.positions;
        margins = market.margins;
    }

    /** Moves on to the trade that a record's cursor is on. Every trade of a record must come through here in turn. */
    void advance(CommandRecord record) {
        if (++current >= count) {
            gather(record);
            touched = touchNames() + touchPositions();
            resolve(record.bytes());
            touched += touchMargins();
            current = 0;
        }
    }

    private void gather(CommandRecord record) {
        byte[] bytes = record.bytes();
        int found = 0;
        for (int block = record.block(); block > 0 && found < TRADES; block = record.nextBlockOfSameKind(block)) {
            trade.wrap(bytes, block);
            series[found] = listed.numberOf(bytes, trade.seriesAt());
            names[2 * found] = trade.buyerAt();
            names[2 * found + 1] = trade.sellerAt();
            found++;
        }
        count = found;
        for (int side = 0; side < 2 * found; side++) {
            parties[side] = accounts.guess(bytes, names[side]);
        }
    }

    /** No branch here depends on what is read, so none that is guessed wrong can throw the later reads away. */
    private long touchNames() {
        long sum = 0;
        for (int side = 0; side < 2 * count; side++) {
            sum += accounts.prefetch(parties[side]) + register.memberOf(Math.max(0, parties[side]));
            rows[side] = positions.guess(parties[side], series[side >> 1]);
        }
        return sum;
    }

    private long touchPositions() {
        long sum = 0;
        for (int side = 0; side < 2 * count; side++) {
            sum += positions.longQty(rows[side]) + positions.pool(rows[side]);
        }
        return sum;
    }

    private void resolve(byte[] bytes) {
        for (int side = 0; side < 2 * count; side++) {
            parties[side] = accounts.confirm(parties[side], bytes, names[side]);
            rows[side] = positions.find(parties[side], series[side >> 1]);
        }
    }

    private long touchMargins() {
        int sides = 2 * count;
        long sum = 0;

        for (int side = 0; side < sides; side++) {
            sum += margins.prefetch(rows[side]);
        }
        for (int side = 0; side < sides; side++) {
            sum += margins.prefetchPartner(rows[side]);
        }
        return sum;
    }

    /** The series' number, or a negative one if there is no such series. */
    int series() {
        return series[current];
    }

    int buyer() {
        return parties[2 * current];
    }

    int seller() {
        return parties[2 * current + 1];
    }

    int buyersPosition() {
        return position(2 * current);
    }

    int sellersPosition() {
        return position(2 * current + 1);
    }

    private int position(int side) {
        return rows[side] != Positions.NONE ? rows[side] : positions.find(parties[side], series[current]);
    }
}
