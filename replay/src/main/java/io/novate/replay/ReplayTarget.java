package io.novate.replay;

import java.time.LocalDate;

/** Selects the points in the journal that a report or an explanation is about. */
public sealed interface ReplayTarget {
    /** After the latest close. */
    record LastClose() implements ReplayTarget {}

    /** After every close. */
    record EveryClose() implements ReplayTarget {}

    /** After one day's close. */
    record CloseOf(LocalDate date) implements ReplayTarget {}

    /** Just after one command, whether or not a day is open. */
    record AsOf(long sequence) implements ReplayTarget {}

    /** At the end of the journal. */
    record Now() implements ReplayTarget {}
}
