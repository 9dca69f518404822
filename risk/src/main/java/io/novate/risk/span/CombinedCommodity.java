package io.novate.risk.span;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A combined commodity: families that are margined together, and their charges. It becomes a margin class. */
final class CombinedCommodity {
    final String code;
    final long line;
    final List<Tier> scanTiers = new ArrayList<>();
    final Map<Integer, Tier> intraTiers = new HashMap<>();
    final Map<Integer, Tier> interTiers = new HashMap<>();
    final List<Minimum> minimums = new ArrayList<>();
    final List<SpotRate> spotRates = new ArrayList<>();
    final List<Spread> spreads = new ArrayList<>();

    /** What touches any position in it. */
    final Set<SpanWarning> notes = new LinkedHashSet<>();

    String currency = "";

    /** Its rates are multiplied by ten to this. */
    int exponent;

    boolean scansEachMonth;
    boolean capsOptionValue;
    boolean minimumOfLargerSide;
    boolean otherPriceRisk;

    /** The least risk of each short option in some periods. */
    record Minimum(Tier tier, BigDecimal rate) {}

    /** The charges for each delta of a delivery period. */
    record SpotRate(Tier period, BigDecimal inSpreads, BigDecimal outright) {}

    CombinedCommodity(String code, long line) {
        this.code = code;
        this.line = line;
    }

    void notApplied(long at, String text) {
        notes.add(SpanWarning.notApplied(at, code, text));
    }
}
