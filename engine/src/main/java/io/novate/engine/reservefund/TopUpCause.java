package io.novate.engine.reservefund;

/** Why the variable contributions were worked out, if they were. */
public enum TopUpCause {
    NONE,
    MONTHLY,
    AD_HOC,
    DISCRETIONARY,
    REPLENISHMENT
}
