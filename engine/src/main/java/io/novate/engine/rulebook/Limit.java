package io.novate.engine.rulebook;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.CommandRejectedException;

/**
 * The limits on how much the engine stores. Each is a rulebook parameter, so a replay rejects the same commands
 * whatever the size of its heap.
 */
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
    private final String pluralNoun;

    Limit(Parameter parameter, String holder, String pluralNoun) {
        this.parameter = parameter;
        this.holder = holder;
        this.pluralNoun = pluralNoun;
    }

    /** Rejects the command if {@code count}, the total that it would lead to, is over the limit. */
    public void check(Rulebook rules, long count) {
        if (count > rules.get(parameter)) {
            throw new CommandRejectedException(
                    Reason.LIMIT_REACHED,
                    holder + " may have " + rules.get(parameter) + " " + pluralNoun
                            + "; an operator can raise the rulebook's " + KebabCase.of(parameter)
                            + " if the server has the memory");
        }
    }
}
