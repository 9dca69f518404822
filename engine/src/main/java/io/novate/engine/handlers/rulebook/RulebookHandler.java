package io.novate.engine.handlers.rulebook;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RulebookDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.market.Market;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import java.util.Map;
import java.util.stream.Stream;

/** Chooses the preset, and overrides its parameters. */
public final class RulebookHandler {
    private final Market market;
    private final Rulebook rulebook;

    public RulebookHandler(Market market) {
        this.market = market;
        this.rulebook = market.rulebook;
    }

    /** Parameters can change at any time, from this command onward. The preset can only be chosen first. */
    public void onRulebook(RulebookDecoder keys, Command command) {
        boolean samePreset = keys.name() == rulebook.preset();
        if (!samePreset && market.isSetUp()) {
            throw new CommandRejectedException(
                    Reason.RULEBOOK_FIXED,
                    "this market runs under " + KebabCase.of(rulebook.preset())
                            + "; a preset is chosen before any other command");
        }
        Map<String, String> given = command.values();
        if (given.containsKey(KebabCase.of(Parameter.APPROVAL_THRESHOLD))) {
            // Whoever sets a threshold means it to be used.
            given.putIfAbsent(KebabCase.of(Parameter.APPROVE_CALLS), "yes");
        }
        long[] changed = Stream.of(Parameter.values())
                .mapToLong(parameter -> {
                    String text = given.get(KebabCase.of(parameter));
                    if (text != null) {
                        return parameter.parse(text);
                    }
                    return samePreset ? rulebook.get(parameter) : parameter.under(keys.name(), rulebook.version());
                })
                .toArray();
        command.accept();
        rulebook.replace(keys.name(), changed);
    }
}
