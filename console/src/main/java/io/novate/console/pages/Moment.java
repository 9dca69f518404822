package io.novate.console.pages;

import io.novate.engine.statements.Statements;
import io.novate.replay.reports.DayEvents;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The clearing house just after one command, with the events of the day in hand. */
public record Moment(Statements statements, DayEvents events, long sequence) {
    /** The open day, or else the last closed one. */
    @Nullable
    LocalDate date() {
        return statements.openDay() == null ? statements.lastClosedDay() : statements.openDay();
    }
}
