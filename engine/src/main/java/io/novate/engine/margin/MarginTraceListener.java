package io.novate.engine.margin;

import org.jspecify.annotations.Nullable;

/** Hears the steps of a margin calculation, for an explanation. Deltas are in units of 10^-8. */
public interface MarginTraceListener {
    /** Some spreads were formed, of a tiered spread or, if that is null, at the product's flat rate. */
    void spread(@Nullable TierSpread spread, long count);

    void spot(long inSpreads, long outright);

    /** One leg of an inter-commodity spread used some of an exposure's delta. */
    void credit(int exposure, Credit credit, long delta);

    /** What all the legs in an exposure came to. */
    void credited(int exposure, long amount);
}
