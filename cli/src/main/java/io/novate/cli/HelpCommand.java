package io.novate.cli;

import static java.util.Objects.requireNonNull;

import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.Field;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Help for a command of the program, or for a verb of the text form. */
@Command(name = "help", description = "Explains a command, or lists the keys of a verb such as trade.")
final class HelpCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    @Parameters(arity = "0..1", paramLabel = "COMMAND|VERB", description = "Leave it out to list both.")
    private @Nullable String topic;

    HelpCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        CommandLine novate = spec.root().commandLine();
        if (topic == null) {
            terminal.print(novate.getUsageMessage() + "\nVerbs for files:");
            Schema.commands().forEach(type -> terminal.print(line(type.verb(), type.description())));
        } else if (novate.getSubcommands().containsKey(topic)) {
            terminal.print(requireNonNull(novate.getSubcommands().get(topic))
                    .getUsageMessage()
                    .stripTrailing());
        } else {
            verb(topic);
        }
        return ExitStatus.OK;
    }

    private void verb(String verb) {
        try {
            MessageType type = Schema.command(verb);
            terminal.print(verb + ": " + type.description() + ". Keys in brackets may be left out.");
            for (Field field : type.fields()) {
                terminal.print(
                        line(field.isOptional() ? "[" + field.key() + "=]" : field.key() + "=", field.description()));
            }
        } catch (BadInputException e) {
            throw CliException.usage(String.valueOf(e.getMessage()));
        }
    }

    private static String line(String name, String description) {
        return String.format(Locale.ROOT, "  %-26s %s", name, description);
    }
}
