package io.novate.replay.audit;

import io.novate.codecs.KebabCase;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.ReserveFundQueries.WaterfallStep;
import io.novate.engine.statements.Statements;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;

/** Explains the share of each default that an account's member has borne. It names no other survivor. */
final class WaterfallExplanation {
    private WaterfallExplanation() {}

    static void write(AccountName account, Statements statements, Consumer<String> out) {
        List<WaterfallStep> steps = statements.reserveFund().waterfalls();
        List<WaterfallStep> own = steps.stream()
                .filter(step -> step.payer().equals(account.member()) && step.side() == account.side())
                .toList();
        if (own.isEmpty()) {
            out.accept("  This side of " + account.member() + " had no part in a waterfall by then."
                    + " To include the time after that close, add --as-of now.");
        }
        for (WaterfallStep step : own) {
            out.accept("  " + step.defaulter() + "'s default, settled on " + step.settled() + ", "
                    + KebabCase.of(step.layer()) + ", in " + step.currency());
            if (step.payer().equals(step.defaulter())) {
                out.accept("    it had " + step.available() + ", and paid " + step.used());
            } else {
                writeShare(
                        step,
                        steps.stream()
                                .filter(other ->
                                        other.defaulter().equals(step.defaulter()) && other.layer() == step.layer())
                                .toList(),
                        out);
            }
            if (step.recovered().signum() > 0) {
                out.accept("    paid back since: " + step.recovered());
            }
        }
    }

    private static void writeShare(WaterfallStep step, List<WaterfallStep> layer, Consumer<String> out) {
        BigDecimal available = layer.stream().map(WaterfallStep::available).reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal reached = layer.get(0).remainingLoss().add(layer.get(0).used());
        BigDecimal borne = reached.min(available);
        out.accept("    the layer bore min(loss left " + reached + ", all survivors' " + available + ") = " + borne);
        out.accept("    share: " + borne + " x its own " + step.available() + " / " + available + " = " + step.used()
                + ", to the minor unit");
    }
}
