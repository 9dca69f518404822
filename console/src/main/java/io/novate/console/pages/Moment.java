package io.novate.console.pages;

import io.novate.engine.statements.Statements;
import io.novate.replay.reports.DayEvents;

/**
 * The clearing house just after one command, with the events of the day in hand.
 *
 * @param partial whether some of those events are in an archive that is not there
 */
public record Moment(Statements statements, DayEvents events, long sequence, boolean partial) {}
