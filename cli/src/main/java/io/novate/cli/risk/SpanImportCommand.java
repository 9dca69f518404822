package io.novate.cli.risk;

import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.risk.span.SpanFile;
import io.novate.risk.span.SpanTranslation;
import io.novate.risk.span.SpanWarning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Turns a SPAN file into commands. */
@Command(
        name = "import",
        header = "Turns a SPAN file into commands for run or send.",
        description = {
            "It lists the futures and options with their risk arrays and charges, opens the file's day, and gives its"
                    + " prices. What the engine cannot apply is named in warnings.",
            "",
            "Example: novate risk import today.spn > parameters.txt",
            ""
        })
final class SpanImportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private SpanInput input = new SpanInput();

    @Option(names = "--no-prices", description = "Leaves out open-day, exchange rates and prices.")
    private boolean noPrices;

    SpanImportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        return input.read(this::write);
    }

    private int write(SpanFile file) {
        SpanTranslation translation = file.translate();
        List<SpanWarning> notes = translation.warnings();
        warn(notes);
        terminal.print("# Risk parameters for " + file.date() + ", from a SPAN file.");
        notes.forEach(note -> terminal.print("# line " + note.line() + ": " + note));
        translation.writeParameters(command -> terminal.print(command.toString()));
        if (!noPrices) {
            translation.writeDay(command -> terminal.print(command.toString()));
        }
        return ExitStatus.OK;
    }

    /** Prints one warning for each kind of note, because the file of a whole exchange can have thousands of notes. */
    private void warn(List<SpanWarning> notes) {
        notes.stream()
                .collect(Collectors.groupingBy(SpanWarning::text, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(alike -> terminal.warn(input.warning(alike.get(0))
                        + (alike.size() == 1
                                ? ""
                                : " (and " + (alike.size() - 1) + " more, in the output's comments)")));
    }
}
