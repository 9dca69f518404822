package io.novate.cli.support;

import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Supplies default values for options from a settings file. An option on the command line overrides its setting. */
public final class SettingsFile implements CommandLine.IDefaultValueProvider {
    public static final String OPTION = "--config";

    private final Map<String, String> values = new HashMap<>();

    /** Reads the file that --config names, or else the one that NOVATE_CONFIG names. With neither, nothing is set. */
    public static SettingsFile read(CommandLine novate, String[] arguments) {
        String named = System.getenv("NOVATE_CONFIG");
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i].startsWith(OPTION + "=")) {
                named = arguments[i].substring(OPTION.length() + 1);
            } else if (arguments[i].equals(OPTION) && i + 1 < arguments.length) {
                named = arguments[i + 1];
            }
        }
        SettingsFile settings = new SettingsFile();
        if (named != null && !named.isEmpty()) {
            settings.load(Path.of(named), keys(novate).collect(Collectors.toSet()));
        }
        return settings;
    }

    private void load(Path file, Set<String> known) {
        List<String> lines;
        try {
            lines = Files.readAllLines(file);
        } catch (IOException e) {
            throw new CliException(
                    ExitStatus.WRONG_USAGE,
                    file + ": CANNOT_READ: the settings file is missing, unreadable, or not UTF-8");
        }
        for (int i = 0; i < lines.size(); i++) {
            String[] parts = lines.get(i).replace("\uFEFF", "").split("=", 2);
            String key = parts[0].strip();
            if (parts.length == 2 && known.contains(key)) {
                values.put(key, parts[1].strip());
            } else if (!lines.get(i).isBlank() && !key.startsWith("#")) {
                throw new CliException(
                        ExitStatus.WRONG_USAGE,
                        file + ":" + (i + 1) + ": UNKNOWN_KEY: " + TextLine.excerpt(key) + " is not a setting"
                                + KebabCase.nearest(key, new TreeSet<>(known))
                                        .filter(near -> !near.equals(key))
                                        .map(near -> "; did you mean " + near + "?")
                                        .orElse("; write OPTION = VALUE, or COMMAND.OPTION = VALUE"));
            }
        }
    }

    private static Stream<String> keys(CommandLine command) {
        return Stream.concat(
                command.getCommandSpec().options().stream().flatMap(SettingsFile::keys),
                command.getSubcommands().values().stream().flatMap(SettingsFile::keys));
    }

    /** The keys that can set an option, in order of precedence: COMMAND.OPTION, then OPTION alone. */
    private static Stream<String> keys(CommandLine.Model.OptionSpec option) {
        String name = option.longestName().substring(2);
        return option.usageHelp() || option.versionHelp()
                ? Stream.empty()
                : Stream.of(option.command().qualifiedName(".").replaceFirst("^novate\\.", "") + "." + name, name);
    }

    @Override
    public @Nullable String defaultValue(CommandLine.Model.ArgSpec argument) {
        return argument instanceof CommandLine.Model.OptionSpec option && !values.isEmpty()
                ? keys(option)
                        .map(values::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null)
                : null;
    }
}
