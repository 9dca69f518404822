package io.novate.engine.handlers.collateral;

import io.novate.codecs.sbe.CashKind;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.products.Currency;
import io.novate.engine.products.ExchangeRates;
import io.novate.engine.reservefund.ReserveFund;
import org.jspecify.annotations.Nullable;

/**
 * Collateral coming in, or going out if the units are negative.
 *
 * @param currency the currency that it covers
 * @param asset null for cash in that currency itself
 */
public record Movement(Currency currency, @Nullable Asset asset, long units, CashKind kind) {

    CollateralItem item() {
        return asset == null ? CollateralItem.of(currency) : CollateralItem.of(asset);
    }

    /** Returns the change in the collateral's value, after the haircut. */
    long value(ExchangeRates rates) {
        return asset == null
                ? units
                : Long.signum(units) * ReserveFund.capped(asset.exactValue(Math.abs(units), rates));
    }

    String text(long amount) {
        return asset == null ? currency.text(amount) : asset.amount(amount).toPlainString() + " " + asset.id();
    }
}
