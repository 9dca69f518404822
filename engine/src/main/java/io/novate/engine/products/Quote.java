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

    /** Whether the quote was given for that day or a later one. */
    public boolean isFor(int day) {
        return isKnown() && date >= day;
    }

    /** Rejects the command if the quote is missing, or is older than the last closed day. */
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
