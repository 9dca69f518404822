package io.novate.engine.collateral;

import io.novate.engine.products.Currency;

/**
 * One thing that a collateral account can hold: cash in a currency, or a lodged asset.
 *
 * @param id the currency's code, or the asset's id
 */
public record CollateralItem(String id, boolean isCash) implements Comparable<CollateralItem> {
    public static CollateralItem of(Currency currency) {
        return new CollateralItem(currency.code(), true);
    }

    public static CollateralItem of(Asset asset) {
        return new CollateralItem(asset.id(), false);
    }

    @Override
    public int compareTo(CollateralItem other) {
        return isCash == other.isCash ? id.compareTo(other.id) : Boolean.compare(other.isCash, isCash);
    }
}
