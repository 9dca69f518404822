package io.novate.simulator;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Limits mutation testing to the scenario test that runs on the engine alone. The scenario tests that use snapshots and
 * the journal are too slow to run for each mutant.
 *
 * <p>PIT's own filter on method names does not stop parameterized tests. Only the mutation profile turns this extension
 * on.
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
