package io.novate.replay.audit;

import io.novate.codecs.sbe.SeriesKind;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.ReserveFundQueries.StressedHolding;
import io.novate.engine.statements.ReserveFundQueries.StressedPortfolio;
import io.novate.engine.statements.SeriesFacts;
import io.novate.engine.statements.Statements;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Explains an account's stress loss: the moves in force, each holding's loss, and what its margin leaves uncovered. */
final class StressExplanation {
    private final AccountHistory history;
    private final Statements statements;
    private final Consumer<String> out;

    StressExplanation(AccountHistory history, Statements statements, Consumer<String> out) {
        this.history = history;
        this.statements = statements;
        this.out = out;
    }

    void write(AccountName account) {
        AccountName portfolioAccount = statements.postTrade().marginAccountOf(account);
        if (!portfolioAccount.equals(account)) {
            out.accept("  Its positions are stressed with those of " + portfolioAccount.id() + ".");
        }
        List<StressedPortfolio> portfolios = statements
                .reserveFund()
                .stress()
                .filter(portfolio -> portfolio.account().equals(portfolioAccount))
                .toList();
        if (portfolios.isEmpty()) {
            out.accept("  There is nothing to stress, or no fund has been set up.");
        }
        List<StressedHolding> holdings = statements.reserveFund().stressedHoldings(portfolioAccount);
        for (StressedPortfolio portfolio : portfolios) {
            out.accept("  " + portfolio.currency() + ": a holding loses -(contracts x what one gains)");
            holdings.stream()
                    .filter(holding -> holding.currency().equals(portfolio.currency()))
                    .forEach(this::writeHolding);
            writeUncovered("up", portfolio.upLoss(), portfolio, portfolio.upUncovered());
            writeUncovered("down", portfolio.downLoss(), portfolio, portfolio.downUncovered());
            if (!portfolio.complete()) {
                out.accept("  This is incomplete: a stress parameter, price or rate is not known yet.");
            }
        }
    }

    private void writeHolding(StressedHolding holding) {
        SeriesFacts series = statements.series(holding.series());
        boolean byRate = holding.obligation() || series.kind() == SeriesKind.FUTURE;
        out.accept("    "
                + (holding.obligation() ? "the unpledged shares of an obligation from " : holding.contracts() + " x ")
                + series.id());
        Stream.of(
                        holding.obligation()
                                ? history.inForce("underlying-price", series.product())
                                : history.inForce("price", series.id()),
                        byRate
                                ? history.inForce("stress", series.product())
                                : history.inForce("stress-value", series.id()),
                        history.inForce("fx", series.quoteCurrency() + " " + series.currency()))
                .filter(Objects::nonNull)
                .forEach(source -> out.accept("      " + source));
        writeLoss("up", holding.contracts(), holding.upGain());
        writeLoss("down", holding.contracts(), holding.downGain());
    }

    private void writeLoss(String direction, long contracts, @Nullable BigDecimal gain) {
        out.accept("      " + direction + ": "
                + (gain == null
                        ? "not known"
                        : "-(" + contracts + " x " + gain + ") = " + gain.multiply(BigDecimal.valueOf(-contracts))));
    }

    private void writeUncovered(String direction, BigDecimal loss, StressedPortfolio portfolio, BigDecimal uncovered) {
        String value = portfolio.presentValue().signum() == 0 ? "" : " - present value " + portfolio.presentValue();
        out.accept("  Uncovered " + direction + " = max(0, loss " + loss + value + " - requirement "
                + portfolio.requirement() + ") = " + uncovered);
    }
}
