package io.novate.engine.products;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.days.BusinessDays;

/** A price or rate, in units of 10^-8, and the business day it was given for. */
public record Quote(long price, int date) {
    public static final Quote NONE = new Quote(0, BusinessDays.NONE);

    public boolean isKnown() {
        return date != BusinessDays.NONE;
    }

    /** Whether it was given on a day, or since. */
    public boolean isFor(int day) {
        return isKnown() && date >= day;
    }

    /** Refuses one that was never given, or was not given for the last close or since. */
    public void checkFresh(String what, BusinessDays days) {
        if (!isKnown()) {
            throw new CommandRejectedException(Reason.MISSING_RATE, "there is no " + what + "; send one first");
        }
        if (!isFor(days.lastClosed())) {
            throw new CommandRejectedException(
                    Reason.STALE_RATE, "the " + what + " is of " + BusinessDays.text(date) + "; send today's first");
        }
    }

    public void write(StateWriter out) {
        out.number(price).number(date);
    }

    public static Quote read(StateReader in) {
        return new Quote(in.number(), in.smallNumber());
    }
}
