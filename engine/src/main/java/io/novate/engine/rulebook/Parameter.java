package io.novate.engine.rulebook;

import io.novate.codecs.KebabCase;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.Preset;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import java.math.BigDecimal;

/**
 * A rulebook parameter, with its default under the TCH preset and then under the SEOCH preset. Its key in the
 * {@code rulebook} command is its name in kebab case. Snapshots store the names, so do not rename a constant.
 */
public enum Parameter {
    EXERCISE_THRESHOLD(Kind.DECIMAL, "0", "0.015"),
    EXERCISE_AT_THRESHOLD(Kind.FLAG, "no", "yes"),
    WINDOW_DAYS(1, 250, "5"),
    NON_CASH_SHARE(Kind.SHARE, "1", "0.5"),
    WITHHOLD_LOSSES(Kind.FLAG, "yes", "yes"),
    UTC_OFFSET_MINUTES(Kind.COUNT, -12 * 60, 14 * 60, "420", "480"),
    CALL_TIME(Kind.CLOCK, 0, 2359, "0900", "0900"),
    CALL_MINUTES(0, 24 * 60, "60"),
    APPROVE_CALLS(Kind.FLAG, "no", "no"),
    APPROVAL_THRESHOLD(Kind.DECIMAL, "0", "0"),
    MAX_INDIVIDUAL_ACCOUNTS(-1, Integer.MAX_VALUE, "-1"),
    AMEND_DAYS(0, 250, "1"),
    AMEND_TIME(Kind.CLOCK, -1, 2359, "-1", "-1"),
    EXERCISE_TIME(Kind.CLOCK, -1, 2359, "-1", "-1"),
    LONG_ONLY_TIME(Kind.CLOCK, -1, 2359, "1700", "1700"),
    OFFER_DAYS(0, 250, "1"),
    ODD_LOT_FINE(Kind.DECIMAL, "3000", "3000"),
    DELIVERY_DEPOSIT(Kind.SHARE, "0.1", "0.1"),
    DELIVERY_FINE(Kind.SHARE, "0.05", "0.05"),
    NON_CONFORMING_DAYS(0, 3650, "30"),
    STOCK_SETTLEMENT_DAYS(1, 30, "2"),
    STOCK_MARGIN(Kind.SHARE, "0.15", "0.15"),
    LATE_CHARGE(Kind.SHARE, "0.005", "0.005"),
    STRESS_MEMBERS(1, Integer.MAX_VALUE, "2"),
    FUND_DAYS(1, 250, "20"),
    FUND_COVER(Kind.DIVISOR, "0.8", "0.8"),
    TOP_UP_DAYS(1, 30, "3"),
    TOP_UP_TIME(Kind.CLOCK, 0, 2359, "1200", "1200"),
    UNCOVERED_RISK_SHARE(Kind.SHARE_OR_OFF, "-1", "-1"),
    ASSESSMENT_CAP(Kind.DECIMAL, "2", "2"),
    ASSESSMENT_PERIOD_DAYS(0, 250, "0"),
    MAX_MEMBERS(1, 100_000, "10000"),
    MAX_ACCOUNTS(1, 20_000_000, "2000000"),
    MAX_SERIES(1, 20_000_000, "1000000"),
    MAX_POSITIONS(2, 20_000_000, "10000000"),
    MAX_TRADES(1, 250_000_000, "20000000"),
    MAX_INSTRUCTIONS(1, 100_000_000, "200000");

    /** The value of a limit or a time of day that is not in force. */
    public static final long OFF = -1;

    private final Kind kind;
    private final int least;
    private final int most;
    private final String tch;
    private final String seoch;

    /** A parameter's type. Decimals and shares are held in units of 10^-8, and times of day in minutes. */
    private enum Kind {
        DECIMAL,
        SHARE,
        SHARE_OR_OFF,
        /** A share that is more than zero. */
        DIVISOR,
        FLAG,
        COUNT,
        CLOCK
    }

    Parameter(Kind kind, String tch, String seoch) {
        this(kind, 0, 0, tch, seoch);
    }

    Parameter(int least, int most, String both) {
        this(Kind.COUNT, least, most, both, both);
    }

    Parameter(Kind kind, int least, int most, String tch, String seoch) {
        this.kind = kind;
        this.least = least;
        this.most = most;
        this.tch = tch;
        this.seoch = seoch;
    }

    /** Returns the parameter's default under a preset and a rules version. */
    public long under(Preset preset, RulesVersion rules) {
        if (this == WITHHOLD_LOSSES && rules == RulesVersion.V1) {
            return 0;
        }
        return parse(preset == Preset.SEOCH ? seoch : tch);
    }

    /** Parses a value and rejects it if it is out of range. The schema has already checked the type of the text. */
    public long parse(String text) {
        return switch (kind) {
            case DECIMAL, SHARE, DIVISOR -> decimal(new BigDecimal(text));
            case SHARE_OR_OFF -> text.equals("-1") ? OFF : decimal(new BigDecimal(text));
            case FLAG -> text.equals("yes") ? 1 : 0;
            case COUNT -> Fixed.between(Long.parseLong(text), least, most, KebabCase.of(this));
            case CLOCK -> minutes(Fixed.between(Long.parseLong(text), least, most, KebabCase.of(this)));
        };
    }

    private long decimal(BigDecimal given) {
        BigDecimal value = given.stripTrailingZeros();
        if (kind == Kind.DIVISOR && value.signum() == 0) {
            throw new CommandRejectedException(Reason.INVALID_VALUE, KebabCase.of(this) + " must be more than zero");
        }
        if (value.signum() < 0 || (kind != Kind.DECIMAL && value.compareTo(BigDecimal.ONE) > 0)) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE,
                    KebabCase.of(this)
                            + (kind != Kind.DECIMAL
                                    ? " is a share from 0 to 1, such as 0.55 for 55%"
                                    : " must not be negative"));
        }
        return Fixed.of(value.unscaledValue().longValueExact(), -value.scale(), Fixed.DECIMALS, KebabCase.of(this));
    }

    private long minutes(int clock) {
        if (clock % 100 >= 60) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, KebabCase.of(this) + " is hours and minutes, such as 0930");
        }
        return clock / 100 * 60L + clock % 100;
    }
}
