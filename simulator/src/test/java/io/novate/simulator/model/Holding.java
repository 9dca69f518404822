package io.novate.simulator.model;

/** One asset in one collateral account. The asset is plain cash if it is the account's own currency. */
record Holding(CollateralAccount collateralAccount, String asset) {
    static Holding cash(CollateralAccount collateralAccount) {
        return new Holding(collateralAccount, collateralAccount.currency());
    }

    boolean isCash() {
        return asset.equals(collateralAccount.currency());
    }

    int decimals() {
        return Money.isCurrency(asset) ? Money.decimals(asset) : 0;
    }

    /** Returns what the client-money report calls this kind of holding. */
    String kind() {
        return isCash() ? "cash" : "lodged";
    }
}
