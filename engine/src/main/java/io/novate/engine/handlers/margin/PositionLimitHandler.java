package io.novate.engine.handlers.margin;

import io.novate.codecs.sbe.PositionLimitDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;

/** Sets a margin class's position limit and reporting level. */
public final class PositionLimitHandler {
    private final Market market;

    public PositionLimitHandler(Market market) {
        this.market = market;
    }

    /**
     * Replaces both the limit and the reporting level of a class (SEOCH 1.1). One that the command leaves out no longer
     * applies.
     */
    public void onPositionLimit(PositionLimitDecoder given, Command command) {
        Product leader = market.classes.requireLeader(market.listings.products().require(given.product()));
        long report = level(given.report(), "report");
        long limit = level(given.most(), "limit");
        command.accept();
        market.limits.set(leader, report, limit);
        market.margins.rebuild();
    }

    private static long level(long contracts, String key) {
        return contracts == PositionLimitDecoder.mostNullValue()
                ? Long.MAX_VALUE
                : Fixed.between(contracts, 1, Integer.MAX_VALUE, key) * Fixed.ONE;
    }
}
