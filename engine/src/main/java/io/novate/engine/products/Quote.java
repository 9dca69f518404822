package io.novate.engine.products;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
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

    public void write(StateWriter out) {
        out.number(price).number(date);
    }

    public static Quote read(StateReader in) {
        return new Quote(in.number(), in.smallNumber());
    }
}
