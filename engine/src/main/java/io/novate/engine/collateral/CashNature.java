package io.novate.engine.collateral;

import io.novate.codecs.sbe.CashKind;

/** Whether a kind of cash changes what its owner is worth, and so can be part of a defaulter's loss. */
public enum CashNature {
    /** Money that moves, or buys something of the same value. */
    MOVEMENT,
    /** What the clearing house charges for itself. The reserve fund never pays it (TCH 410.06). */
    CHARGE,
    /** Any other gain or loss. */
    RESULT;

    public static CashNature of(CashKind kind) {
        return switch (kind) {
            case DEPOSIT,
                    WITHDRAWAL,
                    INTEREST,
                    BENEFIT,
                    IN_KIND,
                    COLLATERAL_SALE,
                    CONVERSION,
                    PORTING,
                    HOUSE_SURPLUS,
                    RESERVE_FUND,
                    WRITE_OFF,
                    RECOVERY,
                    DELIVERY_DEPOSIT,
                    DELIVERY_AMOUNT,
                    STOCK_SETTLEMENT -> MOVEMENT;
            case FEE, FINE, VAULT_FEE, DELIVERY_FEE, LATE_CHARGE -> CHARGE;
            default -> RESULT;
        };
    }
}
