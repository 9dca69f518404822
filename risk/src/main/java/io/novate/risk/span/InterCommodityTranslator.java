package io.novate.risk.span;

import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Translates a file's inter-commodity spreads into {@code inter-commodity} commands. The engine supports only credits
 * between two whole margin classes in one currency, so other spreads give a warning.
 */
final class InterCommodityTranslator {
    private final Map<CombinedCommodity, MarginClassTranslator> classes;
    private final Collection<SpanWarning> warnings;
    private final List<TextLine> commands = new ArrayList<>();

    /** A spread leg that has contracts in its margin class, and whether its tier covers all of that class's periods. */
    private record ResolvedLeg(Spread.Leg leg, MarginClassTranslator marginClass, boolean coversWholeClass) {}

    private InterCommodityTranslator(
            Map<CombinedCommodity, MarginClassTranslator> classes, Collection<SpanWarning> warnings) {
        this.classes = classes;
        this.warnings = warnings;
    }

    static List<TextLine> commands(
            SpanContents contents,
            Map<CombinedCommodity, MarginClassTranslator> classes,
            Collection<SpanWarning> warnings) {
        InterCommodityTranslator translator = new InterCommodityTranslator(classes, warnings);
        for (SpanContents.Organisation organisation : contents.organisations) {
            Spread.byPriority(organisation.credits()).forEach(spread -> translator.add(spread, organisation));
        }
        return translator.commands;
    }

    private void add(Spread spread, SpanContents.Organisation organisation) {
        List<ResolvedLeg> legs = new ArrayList<>();
        for (Spread.Leg leg : spread.legs()) {
            ResolvedLeg found =
                    resolve(leg, classes.get(organisation.commodities().get(leg.commodity())));
            if (found != null) {
                legs.add(found);
            } else if (leg.required()) {
                return;
            }
        }
        if (legs.size() < Math.max(1, spread.minLegs())) {
            return;
        }
        String unsupportedFeature =
                spread.unsupportedFeature() == null ? unsupportedFeature(spread, legs) : spread.unsupportedFeature();
        if (unsupportedFeature != null) {
            String names =
                    legs.stream().map(resolved -> resolved.leg.commodity()).collect(Collectors.joining(", "));
            warnings.add(SpanWarning.notApplied(spread.line(), names, unsupportedFeature + " gives no credit"));
            return;
        }
        ResolvedLeg a = legs.get(0);
        ResolvedLeg b = legs.get(1);
        commands.add(CommandBuilder.of(
                "inter-commodity",
                "priority",
                commands.size() + 1,
                "a",
                a.marginClass.leadProduct(),
                "b",
                b.marginClass.leadProduct(),
                "ratio-a",
                a.leg.ratio(),
                "ratio-b",
                b.leg.ratio(),
                "credit",
                spread.rate(),
                "same-side",
                a.leg.sideB() == b.leg.sideB() ? "yes" : null));
        legs.stream()
                .map(resolved -> resolved.marginClass.commodity)
                .filter(commodity -> commodity.usesOtherPriceRiskMethod)
                .forEach(commodity -> warnings.add(SpanWarning.notApplied(
                        commodity.line,
                        commodity.code,
                        "credits use the normal weighted price risk, not the file's method, and may be too high")));
    }

    private static @Nullable ResolvedLeg resolve(Spread.Leg leg, @Nullable MarginClassTranslator marginClass) {
        if (marginClass == null || marginClass.periods.isEmpty()) {
            return null;
        }
        Tier tier = leg.resolveTier(marginClass.commodity.interTiers);
        if (tier == null) {
            return new ResolvedLeg(leg, marginClass, false);
        }
        long periodsInTier = marginClass.periods.stream().filter(tier::contains).count();
        return periodsInTier == 0
                ? null
                : new ResolvedLeg(leg, marginClass, periodsInTier == marginClass.periods.size());
    }

    private static @Nullable String unsupportedFeature(Spread spread, List<ResolvedLeg> legs) {
        if (legs.size() != 2) {
            return "a spread of other than two legs";
        }
        if (legs.get(0).marginClass.equals(legs.get(1).marginClass)
                || !legs.stream().allMatch(ResolvedLeg::coversWholeClass)) {
            return "a spread between tiers of commodities";
        }
        if (!legs.get(0).marginClass.commodity.currency.equals(legs.get(1).marginClass.commodity.currency)) {
            return "a spread between currencies";
        }
        boolean inRange = spread.rate().signum() >= 0
                && !Amounts.exceeds(spread.rate(), BigDecimal.ONE)
                && legs.stream()
                        .map(resolved -> Amounts.round(resolved.leg.ratio(), Amounts.DECIMALS))
                        .allMatch(ratio -> ratio.signum() > 0 && !Amounts.exceeds(ratio, Amounts.MAX_RATE));
        return inRange ? null : "a spread with a rate beyond 0 to 100%, or a ratio out of range,";
    }
}
