package io.novate.engine.rulebook;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.CommandRejectedException;

/** What the engine holds only so many of. Each is a rulebook parameter, so replay refuses the same on any heap. */
public enum Limit {
    MEMBERS(Parameter.MAX_MEMBERS, "the market", "participants"),
    ACCOUNTS(Parameter.MAX_ACCOUNTS, "the market", "accounts"),
    PRODUCTS(Parameter.MAX_SERIES, "the market", "products"),
    SERIES(Parameter.MAX_SERIES, "the market", "series"),
    POSITIONS(Parameter.MAX_POSITIONS, "the market", "positions"),
    TRADES(Parameter.MAX_TRADES, "a day", "trades"),
    INSTRUCTIONS(Parameter.MAX_INSTRUCTIONS, "a member", "instructions within the window");

    private final Parameter parameter;
    private final String holder;
    private final String things;

    Limit(Parameter parameter, String holder, String things) {
        this.parameter = parameter;
        this.holder = holder;
        this.things = things;
    }

    /** Refuses a command that would make so many. */
    public void check(Rulebook rules, long count) {
        if (count > rules.get(parameter)) {
            throw new CommandRejectedException(
                    Reason.LIMIT_REACHED,
                    holder + " may have " + rules.get(parameter) + " " + things
                            + "; an operator can raise the rulebook's " + KebabCase.of(parameter)
                            + " if the server has the memory");
        }
    }
}
