package io.novate.risk.span;

import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns spreads between commodities into the engine's credits, which join two whole classes in one currency. */
final class InterCommodityTranslator {
    private final Map<CombinedCommodity, MarginClassTranslator> classes;
    private final Collection<SpanWarning> notes;
    private final List<TextLine> commands = new ArrayList<>();

    /** A leg that has contracts to draw on, and whether those are all of its class's. */
    private record Held(Spread.Leg leg, MarginClassTranslator in, boolean whole) {}

    private InterCommodityTranslator(
            Map<CombinedCommodity, MarginClassTranslator> classes, Collection<SpanWarning> notes) {
        this.classes = classes;
        this.notes = notes;
    }

    static List<TextLine> commands(
            SpanContents contents,
            Map<CombinedCommodity, MarginClassTranslator> classes,
            Collection<SpanWarning> notes) {
        InterCommodityTranslator crediting = new InterCommodityTranslator(classes, notes);
        for (SpanContents.Organisation organisation : contents.organisations) {
            Spread.inOrder(organisation.credits()).forEach(spread -> crediting.add(spread, organisation));
        }
        return crediting.commands;
    }

    private void add(Spread spread, SpanContents.Organisation organisation) {
        List<Held> held = new ArrayList<>();
        for (Spread.Leg leg : spread.legs()) {
            Held found = held(leg, classes.get(organisation.commodities().get(leg.commodity())));
            if (found != null) {
                held.add(found);
            } else if (leg.required()) {
                return;
            }
        }
        if (held.size() < Math.max(1, spread.leastLegs())) {
            return;
        }
        String obstacle = spread.obstacle() == null ? obstacle(spread, held) : spread.obstacle();
        if (obstacle != null) {
            String names = held.stream().map(any -> any.leg.commodity()).collect(Collectors.joining(", "));
            notes.add(SpanWarning.notApplied(spread.line(), names, obstacle + " gives no credit"));
            return;
        }
        Held a = held.get(0);
        Held b = held.get(1);
        commands.add(CommandBuilder.of(
                "inter-commodity",
                "priority",
                commands.size() + 1,
                "a",
                a.in.leader(),
                "b",
                b.in.leader(),
                "ratio-a",
                a.leg.ratio(),
                "ratio-b",
                b.leg.ratio(),
                "credit",
                spread.rate(),
                "same-side",
                a.leg.sideB() == b.leg.sideB() ? "yes" : null));
        held.stream()
                .map(any -> any.in.commodity)
                .filter(commodity -> commodity.otherPriceRisk)
                .forEach(commodity -> notes.add(SpanWarning.notApplied(
                        commodity.line,
                        commodity.code,
                        "credits use the normal weighted price risk, not the file's method, and may be too high")));
    }

    private static @Nullable Held held(Spread.Leg leg, @Nullable MarginClassTranslator in) {
        if (in == null || in.periods.isEmpty()) {
            return null;
        }
        Tier tier = leg.among(in.commodity.interTiers);
        if (tier == null) {
            return new Held(leg, in, false);
        }
        long drawn = in.periods.stream().filter(tier::contains).count();
        return drawn == 0 ? null : new Held(leg, in, drawn == in.periods.size());
    }

    private static @Nullable String obstacle(Spread spread, List<Held> held) {
        if (held.size() != 2) {
            return "a spread of other than two legs";
        }
        if (held.get(0).in.equals(held.get(1).in) || !held.stream().allMatch(Held::whole)) {
            return "a spread between tiers of commodities";
        }
        if (!held.get(0).in.commodity.currency.equals(held.get(1).in.commodity.currency)) {
            return "a spread between currencies";
        }
        boolean inRange = spread.rate().signum() >= 0
                && !Amounts.exceeds(spread.rate(), BigDecimal.ONE)
                && held.stream()
                        .map(any -> Amounts.round(any.leg.ratio(), Amounts.DECIMALS))
                        .allMatch(ratio -> ratio.signum() > 0 && !Amounts.exceeds(ratio, Amounts.MAX_RATE));
        return inRange ? null : "a spread with a rate beyond 0 to 100%, or a ratio out of range,";
    }
}
