package io.novate.engine.rulebook;

import io.novate.codecs.Decimals;
import io.novate.codecs.Words;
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
    private static final int DEFAULT_WINDOW_DAYS = 5;
    private static final int MAX_WINDOW_DAYS = 250;
    private static final long SEOCH_THRESHOLD = 1_500_000;

    private Preset preset = Preset.TCH;
    private Parameters parameters = Parameters.of(preset);

    private record Parameters(long exerciseThreshold, boolean exerciseAtThreshold, int windowDays) {
        static Parameters of(Preset preset) {
            return preset == Preset.SEOCH
                    ? new Parameters(SEOCH_THRESHOLD, true, DEFAULT_WINDOW_DAYS)
                    : new Parameters(0, false, DEFAULT_WINDOW_DAYS);
        }
    }

    /** How many closed days' trades and instruction ids are kept, besides those of the open day. */
    public int windowDays() {
        return parameters.windowDays;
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
    public void onRulebook(RulebookDecoder rulebook, Command command, boolean marketIsSetUp) {
        boolean samePreset = rulebook.name() == preset;
        if (!samePreset && marketIsSetUp) {
            throw new Refusal(
                    Reason.RULEBOOK_FIXED,
                    "this market runs under " + Words.of(preset) + "; a preset is chosen before any other command");
        }
        Parameters changed = override(samePreset ? parameters : Parameters.of(rulebook.name()), rulebook);
        command.accept();
        preset = rulebook.name();
        parameters = changed;
    }

    private static Parameters override(Parameters base, RulebookDecoder keys) {
        long window = keys.windowDays() == RulebookDecoder.windowDaysNullValue() ? base.windowDays : keys.windowDays();
        if (window < 1 || window > MAX_WINDOW_DAYS) {
            throw new Refusal(Reason.INVALID_VALUE, "window-days must be from 1 to " + MAX_WINDOW_DAYS);
        }
        return new Parameters(
                Decimals.isPresent(keys.exerciseThreshold())
                        ? Fixed.notNegative(keys.exerciseThreshold(), Fixed.DECIMALS, "exercise-threshold")
                        : base.exerciseThreshold,
                keys.exerciseAtThreshold() == YesNo.NULL_VAL
                        ? base.exerciseAtThreshold
                        : keys.exerciseAtThreshold() == YesNo.YES,
                (int) window);
    }

    public void write(StateWriter out) {
        out.constant(preset).number(parameters.exerciseThreshold).flag(parameters.exerciseAtThreshold);
        out.number(parameters.windowDays);
    }

    public void read(StateReader in) {
        preset = in.constant(Preset.class);
        parameters = new Parameters(in.number(), in.flag(), in.smallNumber());
    }
}
