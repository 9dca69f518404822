package io.novate.engine.margin;

import org.jspecify.annotations.Nullable;

/** Receives the steps of a margin calculation, so that it can be explained. Deltas are in units of 10^-8. */
public interface MarginTraceListener {
    /** Reports inter-month spreads that were formed. A null spread means those charged at the product's flat rate. */
    void spread(@Nullable TierSpread spread, long count);

    /** Reports how much of the spot month's delta is in spreads, and how much is outright. */
    void spot(long inSpreads, long outright);

    /** Reports that one leg of an inter-commodity spread used some of an exposure's delta. */
    void credit(int exposure, Credit credit, long delta);

    /** Reports the total inter-commodity credit of an exposure, in minor units. */
    void credited(int exposure, long amount);
}
