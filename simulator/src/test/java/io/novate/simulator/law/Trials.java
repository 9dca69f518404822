package io.novate.simulator.law;

import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.Violation;

/** Runs the trials of one law, and counts their results for the summary. */
final class Trials {
    private final String law;
    private final Coverage coverage;

    Trials(int number, Coverage coverage) {
        this.law = "law " + number + ": ";
        this.coverage = coverage;
        coverage.add(law + "trials", 0);
        coverage.add(law + "refusals", 0);
    }

    void run(Runnable trial) {
        try {
            trial.run();
            coverage.add(law + "trials", 1);
        } catch (Incomparable reason) {
            coverage.add(law + "set aside, because " + reason.getMessage(), 1);
        }
    }

    /** Counts a command that the engine refused in order to obey the law. */
    void refused() {
        coverage.add(law + "refusals", 1);
    }

    /** Throws a violation of the given kind unless the condition holds. */
    void require(boolean holds, String kind, Object... details) {
        if (!holds) {
            StringBuilder text = new StringBuilder();
            for (Object detail : details) {
                text.append("\n  ").append(detail);
            }
            throw new Violation(law + kind, text.toString());
        }
    }
}
