package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;

/** A price or rate, and the business day that it was given for. */
record Dated(BigDecimal value, LocalDate day) {
    static boolean isOf(Dated figure, LocalDate day) {
        return figure != null && figure.day.equals(day);
    }
}
