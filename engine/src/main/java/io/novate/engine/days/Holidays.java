package io.novate.engine.days;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The holiday calendar. A business day is a weekday that no command has marked as a holiday. */
public final class Holidays {
    private final NavigableSet<Integer> dates = new TreeSet<>();

    public void add(int date) {
        dates.add(date);
    }

    public void remove(int date) {
        dates.remove(date);
    }

    public int nextBusinessDay(int date) {
        int next = date + 1;
        while (isWeekend(next) || dates.contains(next)) {
            next++;
        }
        return next;
    }

    public int businessDaysAfter(int date, long days) {
        return days == 0 ? date : businessDaysAfter(nextBusinessDay(date), days - 1);
    }

    /** Counts the weekday holidays between a date and the next business day. Weekends are not counted. */
    public int closureAfter(int date) {
        return (int) IntStream.range(date + 1, nextBusinessDay(date))
                .filter(day -> !isWeekend(day))
                .count();
    }

    private static boolean isWeekend(int date) {
        return LocalDate.ofEpochDay(date).getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
    }

    public void write(StateWriter out) {
        out.each(dates, date -> out.number(date));
    }

    public void read(StateReader in) {
        in.each(() -> dates.add(in.smallNumber()));
    }
}
