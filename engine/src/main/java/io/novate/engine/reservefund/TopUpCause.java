package io.novate.engine.reservefund;

/** Why the variable contributions were recalculated, or {@link #NONE} if they were not. */
public enum TopUpCause {
    NONE,
    MONTHLY,
    AD_HOC,
    DISCRETIONARY,
    REPLENISHMENT
}
