package io.novate.engine.handlers.products;

import io.novate.codecs.sbe.CorporateActionDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.market.ContractRules;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import io.novate.engine.stock.ShareExchange;
import org.jspecify.annotations.Nullable;

/**
 * Takes corporate actions, which adjust a product's contracts so that nobody gains or loses (TCH 403.03(1) and 503.04).
 */
public final class CorporateActionHandler {
    private static final int RATIO_DECIMALS = 4;

    private final Market market;

    public CorporateActionHandler(Market market) {
        this.market = market;
    }

    /**
     * Adjusts everything that depends on the price of a product's underlying. If the command gives a suffix, the series
     * are renamed with it.
     */
    public void onCorporateAction(CorporateActionDecoder given, Command command) {
        Product product = market.listings.products().require(given.product());
        market.idempotency.applyOnce(command, null, () -> {
            long ratio = Math.multiplyExact(
                    Fixed.positive(given.ratio(), RATIO_DECIMALS, "ratio"),
                    Exact.powerOfTen(Fixed.DECIMALS - RATIO_DECIMALS));
            market.rules()
                    .contracts()
                    .adjust(
                            command,
                            new ContractRules.CorporateAction(product, ratio, given.suffix(), exchange(given)));
        });
    }

    private static @Nullable ShareExchange exchange(CorporateActionDecoder given) {
        if (given.newShares() == CorporateActionDecoder.newSharesNullValue()
                && given.oldShares() == CorporateActionDecoder.oldSharesNullValue()) {
            return null;
        }
        if (given.newShares() < 1 || given.oldShares() < 1) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "give both new-shares and old-shares, each 1 or more, or neither");
        }
        return new ShareExchange(given.newShares(), given.oldShares());
    }
}
