package io.novate.engine.days;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.CommandRejectedException;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;

/** Which day is open. Dates count days from 1970; they come only from commands, never from a clock. */
public final class BusinessDays {
    /** No date. It is earlier than every date, and is how messages leave one out. */
    public static final int NONE = Integer.MIN_VALUE;

    private int today = NONE;
    private int lastClosed = NONE;
    private int closedDays;
    private int lastForgotten = NONE;

    /** The closed days within the window, oldest first. */
    private final Deque<Integer> window = new ArrayDeque<>();

    /** The open day, or {@link #NONE}. */
    public int today() {
        return today;
    }

    public int lastClosed() {
        return lastClosed;
    }

    /** How many days have closed. */
    public int closedDays() {
        return closedDays;
    }

    /** The open day or, between days, the last to close. */
    public int current() {
        return Math.max(today, lastClosed);
    }

    /** The month of {@link #current}; before the first day, one earlier than any. */
    public int currentMonth() {
        return current() == NONE ? 0 : month(current());
    }

    /** The earliest date that can still be cleared. */
    public int firstUnsettled() {
        return today == NONE ? lastClosed + 1 : today;
    }

    public int requireOpen() {
        if (today == NONE) {
            throw new CommandRejectedException(Reason.NO_OPEN_DAY, "no business day is open; send open-day first");
        }
        return today;
    }

    /** A date that a command may leave out. Either way, a day must be open. */
    public int orToday(int date) {
        requireOpen();
        return date == NONE ? today : date;
    }

    /** The latest day whose trades are no longer kept. */
    public int lastForgotten() {
        return lastForgotten;
    }

    /** How many days have closed since one within the window opened: 0 for the open day. */
    public long closesSince(int date) {
        return window.stream().filter(closed -> closed >= date).count();
    }

    public void requireToday(int date) {
        if (date != requireOpen()) {
            throw new CommandRejectedException(
                    Reason.WRONG_DATE, "the open day is " + text(today) + ", not " + text(date));
        }
    }

    /** Refuses a date whose trades and instructions are no longer kept, so that a repeat could not be told. */
    public void checkRemembered(int date) {
        if (date <= lastForgotten) {
            throw new CommandRejectedException(
                    Reason.TOO_OLD,
                    "the ids of " + text(date) + " are no longer kept; look for this one with replay dump");
        }
    }

    /** Refuses a date other than the open day or, between days, one that has passed. */
    public void checkCurrent(int date) {
        if (today != NONE) {
            requireToday(date);
        } else if (date <= lastClosed) {
            throw new CommandRejectedException(
                    Reason.WRONG_DATE, text(lastClosed) + " has closed, so the date must be later");
        }
    }

    public void checkCanOpen(int date) {
        if (today != NONE) {
            throw new CommandRejectedException(Reason.DAY_STILL_OPEN, text(today) + " is still open; close it first");
        }
        if (date <= lastClosed) {
            throw new CommandRejectedException(
                    Reason.WRONG_DATE, text(lastClosed) + " has closed, so the next day must be later");
        }
    }

    public void open(int date) {
        today = date;
    }

    public void close(int windowDays) {
        window.add(today);
        while (window.size() > windowDays) {
            lastForgotten = window.remove();
        }
        lastClosed = today;
        today = NONE;
        closedDays++;
    }

    public static String text(int date) {
        return LocalDate.ofEpochDay(date).toString();
    }

    /** A date's calendar month, counted from the year 0. */
    public static int month(int date) {
        LocalDate day = LocalDate.ofEpochDay(date);
        return day.getYear() * 12 + day.getMonthValue() - 1;
    }

    public void write(StateWriter out) {
        out.number(today)
                .number(lastClosed)
                .number(closedDays)
                .number(lastForgotten)
                .each(window, date -> out.number(date));
    }

    public void read(StateReader in) {
        today = in.smallNumber();
        lastClosed = in.smallNumber();
        closedDays = in.smallNumber();
        lastForgotten = in.smallNumber();
        in.each(() -> window.add(in.smallNumber()));
    }
}
