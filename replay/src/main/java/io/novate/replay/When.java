package io.novate.replay;

import java.time.LocalDate;

/** Which moments of the journal a report or explanation is about. */
public sealed interface When {
    /** After the latest close. */
    record LastClose() implements When {}

    /** After every close. */
    record EveryClose() implements When {}

    /** After one day's close. */
    record CloseOf(LocalDate date) implements When {}

    /** Just after one command, whether or not a day is open. */
    record AsOf(long sequence) implements When {}

    /** At the end of the journal. */
    record Now() implements When {}
}
