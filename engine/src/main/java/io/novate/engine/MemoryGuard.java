package io.novate.engine;

import io.novate.codecs.KebabCase;
import io.novate.engine.market.Market;
import io.novate.engine.rulebook.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Detects that the market is about to outgrow its memory, and says which limits would stop the growth. It changes
 * nothing itself. Only a journalled command lowers a limit, so a replay rejects the same commands with any heap size.
 */
final class MemoryGuard {

    /**
     * The heap that one account needs. This and the estimates below allow for tables that double in size, and for the
     * close's working memory.
     */
    private static final long ACCOUNT_BYTES = 1000;

    private static final long SERIES_BYTES = 2000;
    private static final long POSITION_BYTES = 1000;
    private static final long INDEXED_TRADE_BYTES = 48;
    private static final long INSTRUCTION_BYTES = 400;

    /**
     * Remembered instructions have their own eighth of the heap, so a flood of them from one member cannot block
     * trades.
     */
    private static final int INSTRUCTION_HEAP_DIVISOR = 8;

    private final Market market;
    private final StringBuilder lowered = new StringBuilder();

    MemoryGuard(Market market) {
        this.market = market;
    }

    /**
     * Returns the {@code rulebook} command that stops the market from growing further, or null if none is needed. It
     * allocates nothing when it returns null.
     */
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
            // The last tenth of direct memory is kept for socket buffers, and for the trades that are ahead of the
            // rulebook command in the ring buffer.
            lower(Parameter.MAX_TRADES, Math.max(1, market.trades.roomToday()));
        }
        long maxInstructions = memory.heap() / INSTRUCTION_HEAP_DIVISOR / INSTRUCTION_BYTES;
        if (market.idempotency.size() > maxInstructions) {
            int members = market.accounts.members().size();
            lower(Parameter.MAX_INSTRUCTIONS, Math.max(1, maxInstructions / Math.max(1, members)));
        }
        return lowered.isEmpty() ? null : "rulebook name=" + KebabCase.of(market.rulebook.preset()) + lowered;
    }

    private void lower(Parameter limit, long to) {
        if (to < market.rulebook.get(limit)) {
            lowered.append(' ').append(KebabCase.of(limit)).append('=').append(to);
        }
    }
}
