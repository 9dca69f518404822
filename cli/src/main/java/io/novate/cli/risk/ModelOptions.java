package io.novate.cli.risk;

import io.novate.cli.options.EnumOption;
import io.novate.cli.support.CliException;
import io.novate.codecs.schema.BadInputException;
import io.novate.risk.volatility.MarginModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/**
 * The options that choose a margin model. Backtest and calibrate share them, so a backtest tests the model that a
 * calibration uses.
 */
final class ModelOptions {
    @Option(names = "--confidence", paramLabel = "P", description = "0.99 or more (default: ${DEFAULT-VALUE}).")
    private double confidence = MarginModel.DEFAULT.confidence();

    @Option(names = "--decay", paramLabel = "D", description = "The EWMA's decay (default: ${DEFAULT-VALUE}).")
    private double decay = MarginModel.DEFAULT.decay();

    @Option(names = "--look-back", paramLabel = "DAYS", description = "250 or more (default: ${DEFAULT-VALUE}).")
    private int lookBack = MarginModel.DEFAULT.lookBack();

    @Option(names = "--floor", paramLabel = "V", description = "The minimum daily volatility; 0.005 is 0.5%%.")
    private double floor = MarginModel.DEFAULT.floor();

    @Option(
            names = "--tails",
            paramLabel = "history|normal",
            description = "What sets the multiple of the volatility (default: history).")
    private MarginModel.Tails tails = MarginModel.DEFAULT.tails();

    @Option(
            names = "--changes",
            paramLabel = "auto|absolute",
            description = "Log returns where they exist (the default), or always price differences.")
    private MarginModel.Changes changes = MarginModel.DEFAULT.changes();

    @Option(
            names = "--procyclicality",
            paramLabel = "TOOL",
            split = ",",
            description = "Any of EMIR's tools: buffer, stressed, ten-year.")
    private List<String> tools = new ArrayList<>();

    MarginModel model() {
        Set<MarginModel.Tool> chosen = tools.stream()
                .map(name -> EnumOption.choose("--procyclicality", name, List.of(MarginModel.Tool.values())))
                .collect(Collectors.toSet());
        try {
            return new MarginModel(confidence, decay, lookBack, floor, tails, changes, chosen);
        } catch (BadInputException e) {
            throw CliException.usage("--" + e.getMessage());
        }
    }
}
