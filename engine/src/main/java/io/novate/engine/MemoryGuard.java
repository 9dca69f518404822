package io.novate.engine;

import io.novate.codecs.KebabCase;
import io.novate.engine.market.Market;
import io.novate.engine.rulebook.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Says when a market is about to outgrow some memory, and which limits would stop it. It changes nothing: a limit is
 * lowered only by a journalled command, so replay refuses the same on any heap.
 */
final class MemoryGuard {
    /** These allow for tables that double, and for the close. */
    private static final long ACCOUNT_BYTES = 1000;

    private static final long SERIES_BYTES = 2000;
    private static final long POSITION_BYTES = 1000;
    private static final long INDEXED_TRADE_BYTES = 48;
    private static final long INSTRUCTION_BYTES = 400;

    /** Instructions have an eighth of the heap to themselves, so one member's flood holds back no trade. */
    private static final int HEAP_OVER_INSTRUCTIONS = 8;

    private final Market market;
    private final StringBuilder lowered = new StringBuilder();

    MemoryGuard(Market market) {
        this.market = market;
    }

    /** The command that holds the market at its present size, if one is needed. Otherwise it allocates nothing. */
    @Nullable
    String limitsWithin(Memory memory) {
        int accounts = market.accounts.accounts().size();
        int series = market.listings.series().size();
        int products = market.listings.products().size();
        long indexed = market.trades.countIndexed();
        boolean heapIsFull = accounts * ACCOUNT_BYTES
                        + (series + products) * SERIES_BYTES
                        + market.positions.inUse() * POSITION_BYTES
                        + indexed * INDEXED_TRADE_BYTES
                > memory.heap();
        lowered.setLength(0);
        if (heapIsFull) {
            lower(Parameter.MAX_ACCOUNTS, Math.max(1, accounts));
            lower(Parameter.MAX_SERIES, Math.max(1, Math.max(series, products)));
            lower(Parameter.MAX_POSITIONS, Math.max(2, market.positions.inUse()));
        }
        if (heapIsFull && indexed > 0) {
            lower(Parameter.MAX_TRADES, Math.max(1, market.trades.countToday()));
        } else if (market.trades.directBytes() > memory.direct() / 10 * 9) {
            // The last tenth is for sockets' buffers, and for the trades that are ahead of the command in the ring.
            lower(Parameter.MAX_TRADES, Math.max(1, market.trades.roomToday()));
        }
        long room = memory.heap() / HEAP_OVER_INSTRUCTIONS / INSTRUCTION_BYTES;
        if (market.idempotency.size() > room) {
            int members = market.accounts.members().size();
            lower(Parameter.MAX_INSTRUCTIONS, Math.max(1, room / Math.max(1, members)));
        }
        return lowered.isEmpty() ? null : "rulebook name=" + KebabCase.of(market.rulebook.preset()) + lowered;
    }

    private void lower(Parameter limit, long to) {
        if (to < market.rulebook.get(limit)) {
            lowered.append(' ').append(KebabCase.of(limit)).append('=').append(to);
        }
    }
}
