package io.novate.engine.margin;

import io.novate.codecs.RulesVersion;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Series;
import java.time.YearMonth;

/** The points on which the margin method differs between rules versions. */
public enum MarginConvention {
    /** Opposite positions cancel within a calendar month, and every known option value counts. */
    VERSION_1 {
        @Override
        int spreadPeriod(int expiry) {
            return BusinessDays.month(expiry);
        }

        @Override
        public String periodName(int period) {
            return YearMonth.of(period / 12, period % 12 + 1).toString();
        }

        @Override
        long optionValue(long value) {
            return value;
        }

        @Override
        boolean creditsOptionsWithoutRiskArray() {
            return true;
        }

        @Override
        public long concentrationWeight(Series series, long deltaScale) {
            return deltaScale;
        }

        @Override
        public boolean lowersIncompleteCharges() {
            return true;
        }

        @Override
        public boolean marksSettlementMargin() {
            return false;
        }

        @Override
        public boolean stressesCloseOut() {
            return false;
        }
    },
    CURRENT;

    static MarginConvention of(RulesVersion rules) {
        return rules == RulesVersion.V1 ? VERSION_1 : CURRENT;
    }

    /** Positions cancel only within a period. Different expiry dates form a spread (TCH 502.01(3)). */
    int spreadPeriod(int expiry) {
        return expiry;
    }

    public String periodName(int period) {
        return BusinessDays.text(period);
    }

    /** An option is never worth less than nothing, so no price can pay for a short's risk. */
    long optionValue(long value) {
        return Math.max(0, value);
    }

    /** A long option's value may not lower a requirement while its own risk is unknown. */
    boolean creditsOptionsWithoutRiskArray() {
        return false;
    }

    /** What one contract counts as towards concentration margin, in standard contracts of its class's leader. */
    public long concentrationWeight(Series series, long deltaScale) {
        return series.scaled(deltaScale);
    }

    /** Whether additional margin or a fund contribution may be lowered while the risk is not fully known. */
    public boolean lowersIncompleteCharges() {
        return false;
    }

    /** Whether the margin on what is still to settle follows each new price, and is incomplete without one. */
    public boolean marksSettlementMargin() {
        return true;
    }

    /** Whether the stress test measures what a close-out would cost, and not only how far values would move. */
    public boolean stressesCloseOut() {
        return true;
    }
}
