package io.novate.risk.calibrate;

import static java.util.Objects.requireNonNull;

import io.novate.risk.history.InputProblem;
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

/** Works through a plan. Nothing is handed back unless all of it can be worked out. */
public final class Calibration {
    private final Plan plan;
    private final MarginModel model;
    private final Histories histories;
    private final Script script = new Script();
    private final Map<String, ScanRange> scans = new HashMap<>();
    private final Map<String, StressMoves> stresses = new HashMap<>();

    /**
     * @param reader reads the file that a {@code history} line names
     * @param date the last day whose prices count; null for the latest in any history
     */
    public Calibration(
            Plan plan,
            MarginModel model,
            Function<Instruction, PriceHistory> reader,
            @Nullable LocalDate date,
            Consumer<String> warnings) {
        if (plan.all("rates").isEmpty() && plan.all("haircut").isEmpty()) {
            throw new InputProblem(
                    "novate",
                    "NOT_FOUND",
                    "there is nothing to calibrate; give a plan with a rates or haircut line, or a history with"
                            + " --column");
        }
        this.plan = plan;
        this.model = model;
        this.histories = new Histories(plan, reader, date, warnings);
    }

    /** The lines of a file for {@code novate run}. Call it once. */
    public List<String> commands() {
        script.note("Risk parameters at the close of " + histories.date());
        script.note(model.describe());
        script.note("A move is a volatility x the multiple of it that covers that share of days.");
        plan.all("rates").forEach(this::rates);
        credits();
        options();
        plan.all("haircut").forEach(line -> new Haircut(line, model, histories, script).write());
        return script.lines();
    }

    private void rates(Instruction rates) {
        Contract contract = Contract.of(plan.find("product", rates, "product"), rates);
        ScanRange scan = ScanRange.of(rates, contract, model, histories);
        new MarginRates(rates, scan, histories, script).write(plan.has("options", contract.id()));
        scans.put(contract.id(), scan);
        stresses.put(contract.id(), StressMoves.write(rates, scan, script));
    }

    private ScanRange scan(Instruction from, String key) {
        return requireNonNull(scans.get(plan.find("rates", from, key).text("product")));
    }

    private void credits() {
        List<SpreadCredit> credits = plan.all("credit").stream()
                .map(line ->
                        SpreadCredit.of(line, scan(line, "a"), scan(line, "b"), model, key -> ownHistory(line, key)))
                .sorted(Comparator.comparingDouble(SpreadCredit::credit).reversed())
                .toList();
        for (int i = 0; i < credits.size(); i++) {
            credits.get(i).write(i + 1, script);
        }
    }

    private @Nullable PriceHistory ownHistory(Instruction credit, String key) {
        Instruction rates = plan.find("rates", credit, key);
        return rates.has("history") ? histories.get(rates, "history") : null;
    }

    private void options() {
        Map<Instruction, List<Instruction>> quotes = new LinkedHashMap<>();
        plan.all("options").forEach(options -> quotes.put(options, new ArrayList<>()));
        for (Instruction quote : plan.all("option")) {
            Instruction series = plan.find("series", quote, "series");
            if (!isOption(series)) {
                throw quote.wrong("series", "a call or a put");
            }
            requireNonNull(quotes.get(plan.find("options", series, "product"))).add(quote);
        }
        quotes.forEach((options, ofProduct) -> {
            OptionArrays arrays = new OptionArrays(
                    options,
                    plan.find("product", options, "product"),
                    scan(options, "product"),
                    requireNonNull(stresses.get(options.text("product"))),
                    histories,
                    script);
            ofProduct.forEach(quote -> arrays.write(quote, plan.find("series", quote, "series")));
        });
        // An array from an earlier day would stay in force, with nothing to show that it is stale.
        plan.all("series").stream()
                .filter(series -> isOption(series) && scans.containsKey(series.text("product")))
                .filter(series -> !plan.has("option", series.text("id"))
                        && LocalDate.parse(series.text("expiry")).isAfter(histories.date()))
                .forEach(series ->
                        histories.warn(series, series.text("id") + " has no option line, so it gets no risk array"));
    }

    private static boolean isOption(Instruction series) {
        return !series.text("kind").equalsIgnoreCase("future");
    }
}
