package io.novate.engine.market;

import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.collateral.Asset;
import io.novate.engine.delivery.Delivery;
import io.novate.engine.delivery.DeliveryParty;
import io.novate.engine.stock.Obligation;
import io.novate.engine.stock.Obligations;
import org.jspecify.annotations.Nullable;

/** Who is at fault, and for how much, when goods or shares do not pass as they should. */
public interface DeliveryRules {
    /** Returns how many of a delivery's contracts can go ahead with the goods that its seller has. */
    long deliverable(Delivery delivery);

    /** Whether a delivery's deadlines, and the question of who is at fault, wait for an assay. */
    boolean waitsForAssays();

    /** Whether a close finds all the faults before any default frees goods for another delivery. */
    boolean findsFaultsFirst();

    /** Whether the seller lacks the cash for goods whose price is below zero. */
    boolean sellerCannotPay(Delivery delivery);

    /** Returns the expenses, less the discount, that count in a fine or a default. */
    long agreedExtras(Delivery delivery);

    /** Withdraws what a member had offered in its deliveries, now that it is in default. */
    void onDefaultDeclared(Command command, Member defaulter);

    /** Returns how much of a deposit that a side has failed to place can be taken from its collateral account. */
    long depositWithheld(Delivery delivery, DeliveryParty party);

    /**
     * Rejects the handing over of shares to a member that has failed to pay. Returns the asset as which the shares are
     * to be lodged, or null if they go to the member.
     */
    @Nullable
    Asset checkCanReceive(Command command, Obligation obligation, Obligations.Terms terms);
}
