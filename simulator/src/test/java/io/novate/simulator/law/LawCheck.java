package io.novate.simulator.law;

import io.novate.codecs.RulesVersion;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.Step;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Holds a run's commands to the laws.
 *
 * @param from the oldest rules version under which they are checked
 */
public record LawCheck(Collection<Laws> laws, RulesVersion from) {
    /** Checks every law, under the rules versions that promise to obey them. */
    public static final LawCheck ALL = new LawCheck(List.of(Laws.values()), RulesVersion.V2);

    /** Throws an {@link AssertionError} at the first command that breaks a law. */
    public void check(RulesVersion startingRules, List<Step> steps, Coverage coverage) {
        Map<Law, Trials> checks = new LinkedHashMap<>();
        laws.forEach(law -> checks.put(law.newCheck(), new Trials(law.number(), coverage)));
        Run run = new Run(startingRules);
        for (Step step : steps) {
            boolean underLaws = run.after().rules().compareTo(from) >= 0;
            Applied command = run.begin(step, underLaws);
            if (underLaws) {
                checks.forEach((law, trials) -> law.check(command, run, trials));
            }
            run.end(command);
        }
    }
}
