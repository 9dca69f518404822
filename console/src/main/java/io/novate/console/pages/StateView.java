package io.novate.console.pages;

import io.novate.engine.statements.Statements;
import io.novate.replay.reports.DayEvents;

/**
 * The state of the clearing house just after one command, with the events of the current business day.
 *
 * @param partial whether some of the day's events are missing, because they are in an archive that is not available
 */
public record StateView(Statements statements, DayEvents events, long sequence, boolean partial) {}
