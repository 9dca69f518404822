package io.novate.engine.products;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * A product's margin rates, in minor units (TCH 502.01).
 *
 * @param futures the array that the scan range gives the product's futures; null until rates are set
 * @param interMonth charged for each spread between expiry months
 * @param shortOptionMinimum the least risk of each short option
 */
public record MarginRates(@Nullable RiskArray futures, long interMonth, long shortOptionMinimum) {
    static final MarginRates NOT_SET = new MarginRates(null, 0, 0);

    public static MarginRates of(long scanRange, long interMonth, long shortOptionMinimum) {
        return new MarginRates(RiskArray.ofFuture(scanRange), interMonth, shortOptionMinimum);
    }

    void write(StateWriter out) {
        out.flag(futures != null);
        if (futures != null) {
            out.number(futures.worstLong()).number(interMonth).number(shortOptionMinimum);
        }
    }

    static MarginRates read(StateReader in) {
        return in.flag() ? of(in.number(), in.number(), in.number()) : NOT_SET;
    }
}
