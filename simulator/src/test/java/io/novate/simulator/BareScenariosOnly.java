package io.novate.simulator;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Keeps mutation testing from running each scenario again with snapshots and through the journal, which is far slower.
 * PIT's own filter on method names lets parameterized tests through. Only the mutation profile turns this on.
 */
public final class BareScenariosOnly implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        boolean slow = context.getTestMethod()
                .filter(test -> test.getDeclaringClass().getSimpleName().equals("ScenarioTest"))
                .filter(test -> !test.getName().equals("meetsItsExpectations"))
                .isPresent();
        return slow
                ? ConditionEvaluationResult.disabled("too slow to run for each mutant")
                : ConditionEvaluationResult.enabled("quick");
    }
}
