package io.novate.system.compatibility.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lists every command with its flags, positional parameters and their fixed choices. A line is a command, a colon and
 * one fact. The facts come from {@code --help} and the completion script, which every release has.
 */
public final class CommandLineListing {
    /** Begins a fact that obliges the user to give something. */
    public static final String REQUIRES = "requires ";

    private static final Pattern SUBCOMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]*)");
    private static final Pattern USAGE = Pattern.compile("(?m)^Usage: (.*(?:\\n {7,}\\S.*)*)");
    private static final Pattern CHOICES =
            Pattern.compile("function _picocli_(\\w[\\w-]*)\\(|_args=\\((.*)\\) # (\\S+) values");

    private CommandLineListing() {}

    public static List<String> lines(Cli cli) {
        List<String> lines = new ArrayList<>();
        addCommand(cli, List.of(), lines);
        addChoices(cli.run("completion"), lines);
        return lines;
    }

    private static void addCommand(Cli cli, List<String> path, List<String> lines) {
        String help = cli.run(append(path, "--help").toArray());
        String command = ("novate " + String.join(" ", path)).strip();
        String usage = USAGE.matcher(help).results().findFirst().orElseThrow().group(1);
        // The help wraps a long line at a space, or just before the equals sign of a flag.
        String arguments = usage.substring(command.length()).replaceAll("\\s+=", "=");
        lines.add(command + ": exists");
        int position = 0;
        for (String argument : arguments.strip().split("\\s+")) {
            String bare = argument.replaceAll("[\\[\\]]|\\.\\.\\.", "");
            String name = bare.startsWith("-") ? bare.replaceFirst("=.*", "=VALUE") : "parameter " + position++;
            lines.add(command + ": takes " + name);
            if (argument.contains("...")) {
                lines.add(command + ": repeats " + name);
            }
            if (!argument.startsWith("[")) {
                lines.add(command + ": " + REQUIRES + name);
            }
        }
        int list = help.indexOf("\nCommands:\n");
        if (list >= 0) {
            SUBCOMMAND
                    .matcher(help.substring(list))
                    .results()
                    .forEach(subcommand -> addCommand(cli, append(path, subcommand.group(1)), lines));
        }
    }

    private static List<String> append(List<String> words, String word) {
        return Stream.concat(words.stream(), Stream.of(word)).toList();
    }

    /** The completion script has a function for each command, which lists the choices of each of its arguments. */
    private static void addChoices(String script, List<String> lines) {
        String command = "";
        Matcher found = CHOICES.matcher(script);
        while (found.find()) {
            if (found.group(1) != null) {
                command = found.group(1).replace('_', ' ');
                continue;
            }
            String argument = found.group(3).replaceFirst("^(\\d+)-\\d+$", "parameter $1");
            for (String choice : found.group(2).replace("\"", "").split(" ", -1)) {
                lines.add(command + ": accepts " + choice.toLowerCase(Locale.ROOT) + " for " + argument);
            }
        }
    }
}
