package io.novate.engine.handlers.rulebook;

import io.novate.codecs.KebabCase;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RulebookDecoder;
import io.novate.codecs.sbe.RulesUpgradedEncoder;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import java.util.Map;
import java.util.stream.Stream;

/** Chooses the preset, overrides its parameters, and moves the market to a newer rules version. */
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
                    return samePreset ? rulebook.get(parameter) : parameter.under(keys.name());
                })
                .toArray();
        command.accept();
        rulebook.replace(keys.name(), changed);
    }

    /** Moves the market to rules version 2, and tells every member. No day is cleared under two versions. */
    public void onUpgradeRules(Command command) {
        if (rulebook.version() != RulesVersion.V1) {
            command.acceptAsDuplicate();
            return;
        }
        if (market.days.today() != BusinessDays.NONE) {
            throw new CommandRejectedException(
                    Reason.DAY_STILL_OPEN,
                    BusinessDays.text(market.days.today())
                            + " is still open; the rules change between two days, so close it first");
        }
        command.accept();
        rulebook.version(RulesVersion.V2);
        market.accounts
                .members()
                .all()
                .forEach(member -> member.beginEvent(command, new RulesUpgradedEncoder())
                        .date(BusinessDays.NONE)
                        .rules(rulebook.version().number()));
    }
}
