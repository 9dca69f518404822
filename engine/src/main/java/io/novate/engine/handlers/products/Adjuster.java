package io.novate.engine.handlers.products;

import io.novate.engine.base.Command;
import io.novate.engine.market.ContractRules;
import io.novate.engine.market.Market;
import java.util.Set;
import java.util.function.Consumer;

/** Adjusts one topic's state for a corporate action. */
interface Adjuster {
    /** The classes of state that it changes. A test checks that every other class in the market needs no change. */
    Set<Class<?>> adjusts();

    /** Works out the new values, and rejects the command if one does not fit. It changes nothing. */
    Change plan(Market market, ContractRules.CorporateAction action);

    /**
     * A planned change.
     *
     * @param tentative puts the values that margin depends on in force when given true, and takes them back when given
     *     false
     * @param finish changes the rest and tells the members, once the command is accepted
     */
    record Change(Consumer<Boolean> tentative, Consumer<Command> finish) {}
}
