package io.novate.engine.rulebook;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.Preset;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Fixed;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/** The rules in force: a preset, and any overrides of its parameters. No handler asks which preset it is. */
public final class Rulebook {
    public static final long MINUTE_NS = 60_000_000_000L;

    private RulesVersion version = RulesVersion.NEWEST;
    private Preset preset = Preset.TCH;
    /** The value of each {@link Parameter}, indexed by its ordinal. */
    private long[] values = defaults(preset, version);

    private static long[] defaults(Preset preset, RulesVersion version) {
        return Stream.of(Parameter.values())
                .mapToLong(parameter -> parameter.under(preset, version))
                .toArray();
    }

    public RulesVersion version() {
        return version;
    }

    /** Changes the version. A parameter that had the old version's default gets the new version's. */
    public void version(RulesVersion inForce) {
        values = Stream.of(Parameter.values())
                .mapToLong(parameter -> get(parameter) == parameter.under(preset, version)
                        ? parameter.under(preset, inForce)
                        : get(parameter))
                .toArray();
        version = inForce;
    }

    public Preset preset() {
        return preset;
    }

    @SuppressWarnings("EnumOrdinal")
    public long get(Parameter parameter) {
        return values[parameter.ordinal()];
    }

    public boolean isEnabled(Parameter flag) {
        return get(flag) == 1;
    }

    /** Returns the number of closed days for which trades and instruction ids are kept, in addition to the open day. */
    public int windowDays() {
        return (int) get(Parameter.WINDOW_DAYS);
    }

    /**
     * Converts a time-of-day parameter on a date, in the clearing house's time zone, to nanoseconds since 1970. Returns
     * {@code Long.MAX_VALUE} if the parameter is turned off.
     */
    public long timeOn(int date, Parameter time) {
        if (get(time) == Parameter.OFF) {
            return Long.MAX_VALUE;
        }
        long minutes = date * 24L * 60 + get(time) - get(Parameter.UTC_OFFSET_MINUTES);
        return Math.max(0, Math.min(minutes, Long.MAX_VALUE / MINUTE_NS)) * MINUTE_NS;
    }

    /**
     * Returns whether an option is far enough in the money to be exercised automatically (TCH 406.02). Under
     * {@code seoch}, a call with a strike of 200 is exercised when the underlying is at 203, which is 1.5% in the
     * money. Under {@code tch}, it is exercised at any price above 200.
     */
    public boolean exercisesAutomatically(BigDecimal inTheMoneyBy, BigDecimal strike) {
        int versusThreshold =
                inTheMoneyBy.compareTo(strike.abs().multiply(Fixed.decimal(get(Parameter.EXERCISE_THRESHOLD))));
        return inTheMoneyBy.signum() > 0
                && (versusThreshold > 0 || (versusThreshold == 0 && isEnabled(Parameter.EXERCISE_AT_THRESHOLD)));
    }

    /** Puts a preset in force, with a value for each {@link Parameter} in the order of its constants. */
    public void replace(Preset newPreset, long[] newValues) {
        preset = newPreset;
        values = newValues;
    }

    /**
     * Writes only the parameters that differ from the preset, so that adding a parameter does not change old digests.
     */
    public void write(StateWriter out) {
        if (version != RulesVersion.V1) {
            out.constant(version);
        }
        out.constant(preset)
                .each(
                        Stream.of(Parameter.values())
                                .filter(parameter -> get(parameter) != parameter.under(preset, version))
                                .toList(),
                        parameter -> out.constant(parameter).number(get(parameter)));
    }

    public void read(StateReader in) {
        // Version 1 stored no version, so its state begins with the preset.
        String first = in.text();
        version = Stream.of(RulesVersion.values())
                .filter(any -> any.name().equals(first))
                .findFirst()
                .orElse(RulesVersion.V1);
        preset = Preset.valueOf(version == RulesVersion.V1 ? first : in.text());
        Map<Parameter, Long> overrides = new EnumMap<>(Parameter.class);
        in.each(() -> overrides.put(in.constant(Parameter.class), in.number()));
        values = Stream.of(Parameter.values())
                .mapToLong(parameter -> overrides.getOrDefault(parameter, parameter.under(preset, version)))
                .toArray();
    }
}
