package io.novate.risk.span;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Product families that are margined together, with their charges. It becomes one margin class in the engine. */
final class CombinedCommodity {
    final String code;
    final long line;
    final List<Tier> scanTiers = new ArrayList<>();
    final Map<Integer, Tier> intraTiers = new HashMap<>();
    final Map<Integer, Tier> interTiers = new HashMap<>();
    final List<ShortOptionMinimum> shortOptionMinimums = new ArrayList<>();
    final List<SpotRate> spotRates = new ArrayList<>();
    final List<Spread> spreads = new ArrayList<>();

    /** Warnings that apply to every position in this commodity. */
    final Set<SpanWarning> warnings = new LinkedHashSet<>();

    String currency = "";

    /** The risk exponent: the commodity's rates are multiplied by ten to this power. */
    int exponent;

    boolean scansEachMonth;
    boolean capsOptionValue;
    boolean minimumOfLargerSide;
    boolean usesOtherPriceRiskMethod;

    /** The minimum charge for each short option in a tier. */
    record ShortOptionMinimum(Tier tier, BigDecimal rate) {}

    /** The spot charges for each unit of delta in a delivery period. */
    record SpotRate(Tier period, BigDecimal inSpreads, BigDecimal outright) {}

    CombinedCommodity(String code, long line) {
        this.code = code;
        this.line = line;
    }

    void warnNotApplied(long atLine, String text) {
        warnings.add(SpanWarning.notApplied(atLine, code, text));
    }
}
