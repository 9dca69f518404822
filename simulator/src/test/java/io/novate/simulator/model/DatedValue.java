package io.novate.simulator.model;

import java.math.BigDecimal;
import java.time.LocalDate;

/** A price or rate, and the business day that it was given for. */
record DatedValue(BigDecimal value, LocalDate day) {
    static boolean isFor(DatedValue dated, LocalDate day) {
        return dated != null && dated.day.equals(day);
    }
}
