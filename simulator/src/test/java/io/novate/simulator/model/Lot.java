package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;

/**
 * Contracts that were booked at one price.
 *
 * @param price the price, or null for contracts that are brought forward at the last close's price
 * @param day the day on which the price was agreed. A corporate action can give a later day another contract size
 * @param part the part of a trade that booked the contracts, or null
 */
record Lot(long qty, BigDecimal price, LocalDate day, Part part) {
    static Lot broughtForward(long qty) {
        return new Lot(qty, null, null, null);
    }

    Lot times(long factor) {
        return withQty(qty * factor);
    }

    Lot withQty(long newQty) {
        return new Lot(newQty, price, day, part);
    }
}
