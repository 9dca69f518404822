package io.novate.engine.products;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Exact;
import org.jspecify.annotations.Nullable;

/**
 * A product's margin rates, in minor units (TCH 502.01).
 *
 * @param futures the risk array of the product's futures, made from the scan range; null until rates are set
 * @param interMonth the charge for each spread between expiry months that no tiered spread has taken
 * @param spot the charge for each outright delta in the current month
 * @param spotSpread the charge for each delta in the current month that is in a spread
 * @param shortOptionMinimum the minimum risk of each short option
 * @param nextMonth the charge for each net delta that expires in the next calendar month
 */
public record MarginRates(
        @Nullable RiskArray futures,
        long interMonth,
        long spot,
        long spotSpread,
        long shortOptionMinimum,
        long nextMonth) {
    static final MarginRates NOT_SET = new MarginRates(null, 0, 0, 0, 0, 0);

    /** The rates for a standard contract once a corporate action has multiplied its price by a ratio (TCH 503.04). */
    public MarginRates times(long ratio) {
        return futures == null
                ? this
                : new MarginRates(
                        RiskArray.ofFuture(Exact.times(futures.worstLong(), ratio)),
                        Exact.times(interMonth, ratio),
                        Exact.times(spot, ratio),
                        Exact.times(spotSpread, ratio),
                        Exact.times(shortOptionMinimum, ratio),
                        Exact.times(nextMonth, ratio));
    }

    MarginRates withNextMonth(long rate) {
        return new MarginRates(futures, interMonth, spot, spotSpread, shortOptionMinimum, rate);
    }

    void write(StateWriter out) {
        out.flag(futures != null);
        if (futures != null) {
            out.number(futures.worstLong())
                    .number(interMonth)
                    .number(spot)
                    .number(spotSpread)
                    .number(shortOptionMinimum);
        }
    }

    static MarginRates read(StateReader in) {
        return in.flag()
                ? new MarginRates(
                        RiskArray.ofFuture(in.number()), in.number(), in.number(), in.number(), in.number(), 0)
                : NOT_SET;
    }
}
