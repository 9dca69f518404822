package io.novate.engine.market;

import io.novate.engine.base.Command;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.stock.ShareExchange;
import io.novate.engine.trades.ClearedTrade;
import org.jspecify.annotations.Nullable;

/** The rules on a contract's terms and prices. */
public interface ContractRules {
    /**
     * A corporate action on a product's underlying.
     *
     * @param ratio the new price divided by the old one, in units of 10^-8
     * @param suffix what is added to the id of each adjusted series
     * @param exchange how many new shares replace how many old ones, or null if that follows from the ratio
     */
    record CorporateAction(
            Product product,
            long ratio,
            String suffix,
            @Nullable ShareExchange exchange) {}

    /** Checks, accepts and carries out a corporate action. */
    void adjust(Command command, CorporateAction action);

    /** Returns the product whose corporate action must follow one that has adjusted an option or its future. */
    @Nullable
    Product stillToAdjust(Series option);

    void checkSettlementPrice(Series series, long price);

    /** Whether a repeat of a trade may name its series by an id. */
    boolean namesSeries(String id, ClearedTrade trade);
}
