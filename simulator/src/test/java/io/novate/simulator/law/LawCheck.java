package io.novate.simulator.law;

import io.novate.codecs.RulesVersion;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.Step;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Holds a run's commands to the laws.
 *
 * @param numbers the laws to check
 * @param from the oldest rules version under which they are checked
 */
public record LawCheck(Collection<Integer> numbers, RulesVersion from) {
    private static final List<Supplier<Law>> LAWS = List.of(
            CancelledTradeLeavesNothing::new,
            ClientMoneyIsTheClients::new,
            WhatLeavesWasNotNeeded::new,
            DebtEndsOnlyByPayment::new,
            CorporateActionChangesNothing::new,
            AttachmentsMoveWithPosition::new,
            RiskAlwaysNeedsMargin::new,
            MissingIsNotZero::new);

    /** Checks every law, under the rules versions that promise to obey them. */
    public static final LawCheck ALL =
            new LawCheck(IntStream.rangeClosed(1, LAWS.size()).boxed().toList(), RulesVersion.V2);

    /** Throws an {@link AssertionError} at the first command that breaks a law. */
    public void check(RulesVersion startingRules, List<Step> steps, Coverage coverage) {
        Map<Law, Trials> laws = new LinkedHashMap<>();
        numbers.forEach(number -> laws.put(LAWS.get(number - 1).get(), new Trials(number, coverage)));
        Run run = new Run(startingRules);
        for (Step step : steps) {
            boolean underLaws = run.after().rules().compareTo(from) >= 0;
            Applied command = run.begin(step, underLaws);
            if (underLaws) {
                laws.forEach((law, trials) -> law.check(command, run, trials));
            }
            run.end(command);
        }
    }
}
