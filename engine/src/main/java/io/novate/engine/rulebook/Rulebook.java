package io.novate.engine.rulebook;

import io.novate.codecs.Decimals;
import io.novate.codecs.Words;
import io.novate.codecs.sbe.DecimalDecoder;
import io.novate.codecs.sbe.Preset;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RulebookDecoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Refusal;
import java.math.BigDecimal;

/** The rules in force: a preset, and any overrides of its parameters. No handler asks which preset it is. */
public final class Rulebook {
    private static final int MINUTES_A_DAY = 24 * 60;

    private Preset preset = Preset.TCH;
    private Parameters parameters = Parameters.of(preset);

    /** When calls fall due, and which of them wait for approval. Times of day are in minutes. */
    public record CallRules(int utcOffset, int dueTime, int leastMinutes, boolean approve, long approvalThreshold) {}

    private record Parameters(
            long exerciseThreshold,
            boolean exerciseAtThreshold,
            int windowDays,
            long nonCashShare,
            boolean withholdLosses,
            CallRules calls) {
        static Parameters of(Preset preset) {
            return preset == Preset.SEOCH
                    ? new Parameters(15 * Fixed.ONE / 1000, true, 5, Fixed.ONE / 2, false, calls(8))
                    : new Parameters(0, false, 5, Fixed.ONE, false, calls(7));
        }

        private static CallRules calls(int utcOffsetHours) {
            return new CallRules(utcOffsetHours * 60, 9 * 60, 60, false, 0);
        }
    }

    /** How many closed days' trades and instruction ids are kept, besides those of the open day. */
    public int windowDays() {
        return parameters.windowDays;
    }

    /** The most of a requirement that securities can cover. */
    public long nonCashShare() {
        return parameters.nonCashShare;
    }

    /** Whether the day's losses so far, which are not posted until the close, limit a withdrawal. */
    public boolean withholdsLosses() {
        return parameters.withholdLosses;
    }

    public CallRules calls() {
        return parameters.calls;
    }

    /**
     * TCH 406.02. Under {@code seoch} a call struck at 200 is exercised with the underlying at 203, which is 1.5% in
     * the money; under {@code tch}, at anything above 200.
     */
    public boolean exercisesAutomatically(BigDecimal inTheMoneyBy, BigDecimal strike) {
        int beyond = inTheMoneyBy.compareTo(strike.abs().multiply(Fixed.decimal(parameters.exerciseThreshold)));
        return inTheMoneyBy.signum() > 0 && (beyond > 0 || (beyond == 0 && parameters.exerciseAtThreshold));
    }

    /** Parameters can change at any time, from this command onward. The preset can only be chosen first. */
    public void onRulebook(RulebookDecoder keys, Command command, boolean marketIsSetUp) {
        boolean samePreset = keys.name() == preset;
        if (!samePreset && marketIsSetUp) {
            throw new Refusal(
                    Reason.RULEBOOK_FIXED,
                    "this market runs under " + Words.of(preset) + "; a preset is chosen before any other command");
        }
        Parameters base = samePreset ? parameters : Parameters.of(keys.name());
        Parameters changed = new Parameters(
                decimal(keys.exerciseThreshold(), "exercise-threshold", base.exerciseThreshold),
                flag(keys.exerciseAtThreshold(), base.exerciseAtThreshold),
                count(keys.windowDays(), "window-days", 1, 250, base.windowDays),
                Decimals.isPresent(keys.nonCashShare())
                        ? Fixed.share(keys.nonCashShare(), "non-cash-share")
                        : base.nonCashShare,
                flag(keys.withholdLosses(), base.withholdLosses),
                callRules(keys, base.calls));
        command.accept();
        preset = keys.name();
        parameters = changed;
    }

    private static CallRules callRules(RulebookDecoder keys, CallRules base) {
        int clock = count(keys.callTime(), "call-time", 0, 2359, base.dueTime / 60 * 100 + base.dueTime % 60);
        if (clock % 100 >= 60) {
            throw new Refusal(Reason.INVALID_VALUE, "call-time is hours and minutes, such as 0930");
        }
        // Whoever sets a threshold means it to be used.
        boolean approve = flag(keys.approveCalls(), base.approve || Decimals.isPresent(keys.approvalThreshold()));
        return new CallRules(
                count(keys.utcOffsetMinutes(), "utc-offset-minutes", -12 * 60, 14 * 60, base.utcOffset),
                clock / 100 * 60 + clock % 100,
                count(keys.callMinutes(), "call-minutes", 0, MINUTES_A_DAY, base.leastMinutes),
                approve,
                decimal(keys.approvalThreshold(), "approval-threshold", base.approvalThreshold));
    }

    private static long decimal(DecimalDecoder given, String key, long otherwise) {
        return Decimals.isPresent(given) ? Fixed.notNegative(given, Fixed.DECIMALS, key) : otherwise;
    }

    private static boolean flag(YesNo given, boolean otherwise) {
        return given == YesNo.NULL_VAL ? otherwise : given == YesNo.YES;
    }

    private static int count(long given, String key, int least, int most, int otherwise) {
        return given == RulebookDecoder.windowDaysNullValue() ? otherwise : Fixed.between(given, least, most, key);
    }

    public void write(StateWriter out) {
        out.constant(preset).number(parameters.exerciseThreshold).flag(parameters.exerciseAtThreshold);
        out.number(parameters.windowDays).number(parameters.nonCashShare).flag(parameters.withholdLosses);
        CallRules calls = parameters.calls;
        out.number(calls.utcOffset).number(calls.dueTime).number(calls.leastMinutes);
        out.flag(calls.approve).number(calls.approvalThreshold);
    }

    public void read(StateReader in) {
        preset = in.constant(Preset.class);
        parameters = new Parameters(
                in.number(),
                in.flag(),
                in.smallNumber(),
                in.number(),
                in.flag(),
                new CallRules(in.smallNumber(), in.smallNumber(), in.smallNumber(), in.flag(), in.number()));
    }
}
