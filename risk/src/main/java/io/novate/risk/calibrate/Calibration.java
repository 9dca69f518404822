package io.novate.risk.calibrate;

import static java.util.Objects.requireNonNull;

import io.novate.risk.history.InputFileException;
import io.novate.risk.history.PriceHistory;
import io.novate.risk.volatility.MarginModel;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Calculates the risk parameters that a plan asks for. If any part fails, no commands are returned. */
public final class Calibration {
    private final CalibrationPlan plan;
    private final MarginModel model;
    private final PlanHistories histories;
    private final CommandScript script = new CommandScript();
    private final Map<String, ScanRange> scans = new HashMap<>();
    private final Map<String, StressMoves> stresses = new HashMap<>();

    /**
     * Reads the plan's price histories.
     *
     * @param reader reads the file that a {@code history} line names
     * @param date the last day whose prices are used, or null for the latest day in any history
     */
    public Calibration(
            CalibrationPlan plan,
            MarginModel model,
            Function<PlanLine, PriceHistory> reader,
            @Nullable LocalDate date,
            Consumer<String> warnings) {
        if (plan.all("rates").isEmpty() && plan.all("haircut").isEmpty()) {
            throw new InputFileException(
                    "novate",
                    "NOT_FOUND",
                    "there is nothing to calibrate; give a plan with a rates or haircut line, or a history with"
                            + " --column");
        }
        this.plan = plan;
        this.model = model;
        this.histories = new PlanHistories(plan, reader, date, warnings);
    }

    /** Returns the lines of a command file for {@code novate run}. Call it only once: a second call repeats them. */
    public List<String> commands() {
        script.comment("Risk parameters at the close of " + histories.date());
        script.comment(model.describe());
        script.comment("A move is a volatility x the multiple of it that covers that share of days.");
        plan.all("rates").forEach(this::writeRates);
        writeCredits();
        writeOptions();
        plan.all("haircut").forEach(line -> new HaircutWriter(line, model, histories, script).write());
        return script.lines();
    }

    private void writeRates(PlanLine rates) {
        ContractTerms contract = ContractTerms.of(plan.find("product", rates, "product"), rates);
        ScanRange scan = ScanRange.of(rates, contract, model, histories);
        new MarginRateWriter(rates, scan, histories, script).write(plan.has("options", contract.id()));
        scans.put(contract.id(), scan);
        stresses.put(contract.id(), StressMoves.write(rates, scan, script));
    }

    private ScanRange scanRangeOf(PlanLine from, String key) {
        return requireNonNull(scans.get(plan.find("rates", from, key).text("product")));
    }

    private void writeCredits() {
        List<InterCommodityCredit> credits = plan.all("credit").stream()
                .map(line -> InterCommodityCredit.of(
                        line, scanRangeOf(line, "a"), scanRangeOf(line, "b"), model, key -> ownHistory(line, key)))
                .sorted(Comparator.comparingDouble(InterCommodityCredit::credit).reversed())
                .toList();
        for (int i = 0; i < credits.size(); i++) {
            credits.get(i).write(i + 1, script);
        }
    }

    private @Nullable PriceHistory ownHistory(PlanLine credit, String key) {
        PlanLine rates = plan.find("rates", credit, key);
        return rates.has("history") ? histories.get(rates, "history") : null;
    }

    private void writeOptions() {
        Map<PlanLine, List<PlanLine>> quotes = new LinkedHashMap<>();
        plan.all("options").forEach(options -> quotes.put(options, new ArrayList<>()));
        for (PlanLine quote : plan.all("option")) {
            PlanLine series = plan.find("series", quote, "series");
            if (!isOption(series)) {
                throw quote.badValue("series", "a call or a put");
            }
            requireNonNull(quotes.get(plan.find("options", series, "product"))).add(quote);
        }
        quotes.forEach((options, ofProduct) -> {
            OptionRiskWriter arrays = new OptionRiskWriter(
                    options,
                    plan.find("product", options, "product"),
                    scanRangeOf(options, "product"),
                    requireNonNull(stresses.get(options.text("product"))),
                    histories,
                    script);
            ofProduct.forEach(quote -> arrays.write(quote, plan.find("series", quote, "series")));
        });
        // Warn of each live option without a quote. Its old risk array stays in force, and nothing else shows that the
        // array is stale.
        plan.all("series").stream()
                .filter(series -> isOption(series) && scans.containsKey(series.text("product")))
                .filter(series -> !plan.has("option", series.text("id"))
                        && LocalDate.parse(series.text("expiry")).isAfter(histories.date()))
                .forEach(series ->
                        histories.warn(series, series.text("id") + " has no option line, so it gets no risk array"));
    }

    private static boolean isOption(PlanLine series) {
        return !series.text("kind").equalsIgnoreCase("future");
    }
}
