package io.novate.engine.market;

import io.novate.engine.base.Command;
import io.novate.engine.collateral.CollateralBalance;

/** The one test that cash, securities and goods must pass before they leave a collateral account. */
public interface ReleaseRules {
    /** What is leaving. */
    enum Kind {
        /** Cash or a lodged asset, by withdrawal or substitution. */
        COLLATERAL,
        /** Cash that a member places as a delivery deposit. */
        DELIVERY_DEPOSIT,
        /** Cash that a member pays for goods or shares. */
        DELIVERY_PAYMENT,
        /** Goods in a vault, or a contribution to the reserve fund. Neither counts towards margin. */
        OTHER
    }

    /**
     * One release. Collateral has already been taken out of the balance, and is put back if the test fails.
     *
     * @param cashTaken the cash that is leaving, or 0 if something else is
     * @param fee a charge for the release, which has not been posted yet
     */
    record Release(Kind kind, CollateralBalance balance, long cashTaken, long fee) {
        /** Whether the cash stays with the clearing house, towards a delivery. */
        public boolean isForDelivery() {
            return kind == Kind.DELIVERY_DEPOSIT || kind == Kind.DELIVERY_PAYMENT;
        }
    }

    /** Rejects the command unless what leaves is not needed. */
    void check(Command command, Release release);
}
