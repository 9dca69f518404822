package io.novate.risk.volatility;

import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.BadInputException;
import io.novate.risk.numerics.TextFormat;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The settings that determine a day's margin from the earlier prices.
 *
 * @param floor the minimum daily volatility, as a share of the price, or in price units if changes are {@code ABSOLUTE}
 */
public record MarginModel(
        double confidence, double decay, int lookBack, double floor, Tails tails, Changes changes, Set<Tool> tools) {
    /** TCH 502.01 sets the confidence and the look-back. docs/risk.md gives the reasons for the rest. */
    public static final MarginModel DEFAULT =
            new MarginModel(0.99, 0.97, 250, 0, Tails.HISTORY, Changes.AUTO, Set.of());

    /** The source of the multiple that converts a volatility into a margin. */
    public enum Tails {
        /** Uses past moves, each divided by its forecast volatility. The multiple is at least the normal one. */
        HISTORY,
        NORMAL
    }

    /** The kind of price change on which volatility is measured. */
    public enum Changes {
        /** Uses log returns, but uses differences while the look-back has a price of zero or below. */
        AUTO,
        ABSOLUTE
    }

    /** EMIR's tools against procyclical margin. */
    public enum Tool {
        BUFFER,
        STRESSED,
        TEN_YEAR
    }

    public MarginModel {
        check(confidence >= 0.99 && confidence <= 0.9999, "confidence must be from 0.99 to 0.9999");
        check(decay >= 0.8 && decay < 1, "decay must be at least 0.8 and less than 1, such as 0.97");
        check(lookBack >= 250, "look-back must be at least 250 days (TCH 502.01)");
        check(
                floor >= 0 && floor < (changes == Changes.AUTO ? 1 : 1e12),
                "floor must be a daily volatility, such as 0.005 for 0.5%");
        tools = Set.copyOf(tools);
    }

    private static void check(boolean condition, String message) {
        if (!condition) {
            throw new BadInputException(BadInputException.Problem.BAD_VALUE, message);
        }
    }

    public MarginModel with(Changes otherChanges, double otherFloor) {
        return new MarginModel(confidence, decay, lookBack, otherFloor, tails, otherChanges, tools);
    }

    public MarginModel with(Tool tool) {
        Set<Tool> more = EnumSet.of(tool);
        more.addAll(tools);
        return new MarginModel(confidence, decay, lookBack, floor, tails, changes, more);
    }

    /** Returns a model with normal tails, no floor and no procyclicality tools. The other settings are kept. */
    public MarginModel plain() {
        return new MarginModel(confidence, decay, lookBack, 0, Tails.NORMAL, changes, Set.of());
    }

    public String describe() {
        String used = tools.stream().sorted().map(KebabCase::of).collect(Collectors.joining(", "));
        return TextFormat.percent(confidence) + " over one day; EWMA with decay " + TextFormat.number(decay) + " over "
                + lookBack
                + " days; floor " + TextFormat.number(floor) + "; tails: " + KebabCase.of(tails) + "; changes: "
                + KebabCase.of(changes)
                + "; procyclicality tools: " + (used.isEmpty() ? "none" : used);
    }
}
