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
 * Looks up the ids of the next few trades in a record before any of them is applied, and reads the memory that they
 * will change into the CPU cache. The reads for one trade depend on each other, but those for different trades can
 * overlap.
 *
 * <p>It changes no result: no id can be removed between two trades, and an account or position that is not found here
 * is looked up again.
 */
final class TradePrefetcher {
    private static final int BATCH_SIZE = 32;

    private final TradeMessage trade = new TradeMessage();
    private final Accounts register;
    private final Register<Account> accounts;
    private final Register<Series> listed;
    private final Positions positions;
    private final Margins margins;

    /** The series number of each trade in the batch. */
    private final int[] series = new int[BATCH_SIZE];

    /** The account number of each side in the batch. Each trade's buyer comes before its seller. */
    private final int[] parties = new int[2 * BATCH_SIZE];

    /** The position row of each side in the batch, or {@link Positions#NONE}. */
    private final int[] rows = new int[2 * BATCH_SIZE];

    /** The offset in the record of each side's account id. */
    private final int[] idOffsets = new int[2 * BATCH_SIZE];

    private int count;
    private int current;

    /** The sum of the prefetched values. Storing it stops the JIT compiler from removing the reads. */
    long touched;

    TradePrefetcher(Market market) {
        register = market.accounts;
        accounts = market.accounts.accounts();
        listed = market.listings.series();
        positions = market.positions;
        margins = market.margins;
    }

    /**
     * Moves to the trade at the record's cursor, and prefetches a new batch when the last is used up. Call it once for
     * every trade of a record, in order.
     */
    void advance(CommandRecord record) {
        if (++current >= count) {
            gather(record);
            touched = touchAccounts() + touchPositions();
            resolve(record.bytes());
            touched += touchMargins();
            current = 0;
        }
    }

    private void gather(CommandRecord record) {
        byte[] bytes = record.bytes();
        int found = 0;
        for (int block = record.block(); block > 0 && found < BATCH_SIZE; block = record.nextBlockOfSameKind(block)) {
            trade.wrap(bytes, block);
            series[found] = listed.numberOf(bytes, trade.seriesAt());
            idOffsets[2 * found] = trade.buyerAt();
            idOffsets[2 * found + 1] = trade.sellerAt();
            found++;
        }
        count = found;
        for (int side = 0; side < 2 * found; side++) {
            parties[side] = accounts.guess(bytes, idOffsets[side]);
        }
    }

    /**
     * Reads each side's account into the cache. No branch depends on the values read, so a mispredicted branch cannot
     * discard the later reads.
     */
    private long touchAccounts() {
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
            parties[side] = accounts.confirm(parties[side], bytes, idOffsets[side]);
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

    /** Returns the series number of the current trade, or a negative number if there is no such series. */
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
