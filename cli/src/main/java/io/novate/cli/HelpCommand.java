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
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints help for a command of the program, or for a verb that command files use. */
@Command(name = "help", description = "Explains a command, or lists the keys of a verb such as trade.")
final class HelpCommand implements Callable<Integer> {
    /** Matches as many whole words as fit beside the name column, in a line of 100 characters. */
    private static final Pattern WRAPPED_LINE = Pattern.compile("(\\S.{0,70}|\\S+)(?: |$)");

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
            terminal.print(verb + ": " + type.description() + ".");
            if (type.fields().stream().anyMatch(Field::isOptional)) {
                terminal.print("Keys in brackets may be left out.");
            }
            for (Field field : type.fields()) {
                terminal.print(
                        line(field.isOptional() ? "[" + field.key() + "=]" : field.key() + "=", field.meaning() + "."));
                terminal.print(line("", "Value: " + field.expectation() + "."));
            }
        } catch (BadInputException e) {
            throw CliException.usage(String.valueOf(e.getMessage()));
        }
    }

    /** Formats a name and, beside it, a description that is wrapped between words. */
    private static String line(String name, String description) {
        StringJoiner lines = new StringJoiner("\n");
        Matcher words = WRAPPED_LINE.matcher(description);
        for (String label = name; words.find(); label = "") {
            lines.add(String.format(Locale.ROOT, "  %-26s %s", label, words.group(1)));
        }
        return lines.toString();
    }
}
