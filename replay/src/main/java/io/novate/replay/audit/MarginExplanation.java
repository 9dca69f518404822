package io.novate.replay.audit;

import io.novate.codecs.sbe.SeriesKind;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.PortfolioMargin;
import io.novate.engine.statements.PortfolioMargin.Holding;
import io.novate.engine.statements.PortfolioMargin.Part;
import io.novate.engine.statements.SeriesFacts;
import io.novate.engine.statements.Statements;
import io.novate.replay.audit.AccountHistory.SourceCommand;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Explains an account's margin: the parameters in force, each scenario and charge, and the resulting requirement. */
final class MarginExplanation {
    private static final List<String> PRICE_MOVES = List.of("0", "+1/3", "-1/3", "+2/3", "-2/3", "+1", "-1");

    private final AccountHistory history;
    private final Statements statements;
    private final Consumer<String> out;

    MarginExplanation(AccountHistory history, Statements statements, Consumer<String> out) {
        this.history = history;
        this.statements = statements;
        this.out = out;
    }

    void write(AccountName account) {
        AccountName portfolioAccount = statements.postTrade().marginAccountOf(account);
        if (!portfolioAccount.equals(account)) {
            out.accept("  Its positions are margined with those of " + portfolioAccount.id() + ".");
        }
        List<PortfolioMargin> portfolios =
                statements.margins(portfolioAccount::equals).toList();
        if (portfolios.isEmpty()) {
            out.accept("  No position is open, so there is no requirement.");
        }
        portfolios.forEach(this::writePortfolio);
    }

    private void writePortfolio(PortfolioMargin margin) {
        out.accept("  " + margin.currency()
                + (margin.gross()
                        ? ", margined gross: each side stands alone, and long options count for nothing"
                        : ", margined net"));
        margin.parts().forEach(part -> writePart(part, margin.gross()));
        String sum = margin.gross()
                ? "the sum of max(0, risk - option value) over the sides"
                : "max(0, risk " + margin.total(Part::risk) + " - option value " + margin.total(Part::optionValue)
                        + ")";
        margin.additional().forEach((name, amount) -> out.accept("  Additional: " + name + " = " + amount));
        sum += margin.additional().isEmpty() ? "" : " + additional " + margin.totalAdditional();
        out.accept("  Requirement = " + sum + " = " + margin.currency() + " " + margin.requirement());
        if (!margin.complete()) {
            out.accept("  This is incomplete: a price, rate or risk array is not known yet.");
        }
    }

    private void writePart(Part part, boolean gross) {
        out.accept("  " + part.name());
        part.holdings().stream()
                .map(holding -> statements.series(holding.series()).product())
                .distinct()
                .forEach(product -> {
                    writeSource(history.inForce("margin-rate", product));
                    writeSource(history.inForce("margin-class", product));
                });
        part.holdings().forEach(this::writeHolding);
        for (int scenario = 0; scenario < part.losses().size(); scenario++) {
            boolean worst =
                    part.scan().signum() > 0 && scenario == part.losses().indexOf(part.scan());
            out.accept(String.format(
                    Locale.ROOT,
                    "    scenario %2d  %-26s loss %16s%s",
                    scenario + 1,
                    describeScenario(scenario),
                    part.losses().get(scenario),
                    worst ? "  <- worst" : ""));
        }
        out.accept("    scan = " + part.scan());
        if (!gross) {
            writeInterMonth(part.interMonth());
        }
        PortfolioMargin.Spot spot = part.spot();
        String nextMonth = spot.nextMonthRate().signum() == 0
                ? ""
                : " + " + spot.nextMonth().toPlainString() + " in the next month x " + spot.nextMonthRate();
        out.accept("    spot = " + spot.inSpreads().toPlainString() + " in spreads x " + spot.spreadRate() + " + "
                + spot.outright().toPlainString() + " outright x " + spot.outrightRate() + nextMonth + " = "
                + spot.charge());
        writeCredit(part.interCommodity());
        out.accept("    short option minimum = " + part.shortOptionMinimum());
        out.accept("    risk = max(" + part.scan() + " + " + part.interMonth().charge() + " + " + spot.charge() + " - "
                + part.interCommodity().credit() + ", " + part.shortOptionMinimum() + ") = " + part.risk());
        out.accept("    option value = " + part.optionValue());
    }

    private void writeInterMonth(PortfolioMargin.InterMonth interMonth) {
        interMonth
                .deltas()
                .forEach((month, delta) -> out.accept("    delta in " + month + " = " + delta.toPlainString()));
        interMonth
                .spreads()
                .forEach(spread -> out.accept("    " + spread.count().toPlainString() + " spreads x " + spread.rate()
                        + ": " + spread.name()));
        out.accept("    inter-month = " + interMonth.charge());
    }

    private void writeCredit(PortfolioMargin.InterCommodity credit) {
        if (!credit.legs().isEmpty()) {
            out.accept("    price risk = the mean of the worst scenario and its pair, less that of 1 and 2 = "
                    + credit.priceRisk().toPlainString());
            credit.legs()
                    .forEach(leg -> out.accept("    " + leg.delta().toPlainString() + " delta x "
                            + leg.rate().toPlainString() + " x "
                            + credit.priceRisk().max(BigDecimal.ZERO).toPlainString() + " / "
                            + credit.netDelta().abs().toPlainString() + " net delta: priority " + leg.priority()
                            + ", against " + leg.against()));
            out.accept("    inter-commodity credit = " + credit.credit());
        }
    }

    private void writeHolding(Holding holding) {
        SeriesFacts series = statements.series(holding.series());
        boolean option = series.kind() != SeriesKind.FUTURE;
        out.accept("    " + holding.contracts() + " x " + series.id() + ", each with delta "
                + holding.delta().toPlainString()
                + (option
                        ? ", value " + holding.optionValue() + ", minimum if short " + holding.shortOptionMinimum()
                        : "")
                + (holding.complete() ? "" : " (incomplete)"));
        writeSource(history.inForce("risk-array", series.id()));
        if (option) {
            writeSource(history.inForce("price", series.id()));
            writeSource(history.inForce("fx", series.quoteCurrency() + " " + series.currency()));
        }
    }

    private void writeSource(@Nullable SourceCommand source) {
        if (source != null) {
            out.accept("      " + source);
        }
    }

    private static String describeScenario(int scenario) {
        if (scenario / 2 >= PRICE_MOVES.size()) {
            return scenario % 2 == 0 ? "extreme rise" : "extreme fall";
        }
        return "price " + PRICE_MOVES.get(scenario / 2) + ", volatility " + (scenario % 2 == 0 ? "up" : "down");
    }
}
