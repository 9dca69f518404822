package io.novate.engine.days;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.CommandRejectedException;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Tracks the open business day and the retention window, which is the recent closed days whose trades and instruction
 * ids are still kept. A date is a count of days since 1970. Dates come only from commands, never from a clock.
 */
public final class BusinessDays {
    /** Means "no date". It is earlier than every date, and messages use it for a date that is left out. */
    public static final int NONE = Integer.MIN_VALUE;

    private int today = NONE;
    private int lastClosed = NONE;
    private int closedDays;
    private int lastForgotten = NONE;

    /** The closed days within the retention window, oldest first. */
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

    /** Returns the {@link #month} of {@link #current}, or 0 before the first day opens. */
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

    /** Returns the date, or the open day if the command left it out. Rejects the command if no day is open. */
    public int orToday(int date) {
        requireOpen();
        return date == NONE ? today : date;
    }

    /** The latest day whose trades are no longer kept. */
    public int lastForgotten() {
        return lastForgotten;
    }

    /** Counts the closes on or after a date within the retention window. The result is 0 for the open day. */
    public long closesSince(int date) {
        return window.stream().filter(closed -> closed >= date).count();
    }

    public void requireToday(int date) {
        if (date != requireOpen()) {
            throw new CommandRejectedException(
                    Reason.WRONG_DATE, "the open day is " + text(today) + ", not " + text(date));
        }
    }

    /** Rejects a date whose trades and instructions are no longer kept, because a duplicate could not be detected. */
    public void checkRemembered(int date) {
        if (date <= lastForgotten) {
            throw new CommandRejectedException(
                    Reason.TOO_OLD,
                    "the ids of " + text(date) + " are no longer kept; look for this one with replay dump");
        }
    }

    /** While a day is open, rejects any other date. Between days, rejects a date up to and including the last close. */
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

    /** Closes the open day, and shortens the retention window to at most {@code windowDays} closed days. */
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
