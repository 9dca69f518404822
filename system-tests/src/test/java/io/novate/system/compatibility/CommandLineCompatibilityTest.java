package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.system.compatibility.recording.CommandLineListing;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A script that was written for a release's command line is still understood. */
class CommandLineCompatibilityTest {
    @ParameterizedTest
    @MethodSource(Release.ALL)
    void noCommandFlagOrParameterIsLostOrNewlyRequired(Release release) throws IOException {
        assertThat(violations(release.lines("command-line.txt"), CommandLineListing.lines(Run::ok)))
                .isEmpty();
    }

    private static List<String> violations(List<String> released, List<String> today) {
        Stream<String> lost = released.stream()
                .filter(fact -> !isRequirement(fact) && !today.contains(fact))
                .map(fact -> "lost: " + fact);
        Stream<String> demanded = today.stream()
                .filter(fact -> isRequirement(fact) && !released.contains(fact))
                .filter(fact -> released.contains(fact.substring(0, fact.indexOf(':')) + ": exists"))
                .map(fact -> "new: " + fact);
        return Stream.concat(lost, demanded).toList();
    }

    private static boolean isRequirement(String fact) {
        return fact.contains(": " + CommandLineListing.REQUIRES);
    }

    @Test
    void anOptionalFlagMayBeAddedAndARequiredOneMayBecomeOptional() {
        List<String> released =
                sample(run -> run.addOption(data().required(true).build()));
        List<String> today = sample(run -> run.addOption(data().build())
                .addOption(OptionSpec.builder("--check").build()));

        assertThat(violations(released, today)).isEmpty();
    }

    @Test
    void whatIsLostOrNewlyRequiredIsNoticed() {
        List<String> released = sample(run -> run.addOption(
                        data().completionCandidates(List.of("a", "b")).build())
                .addOption(OptionSpec.builder("--check").build())
                .addPositional(files("0..*")));
        List<String> today = sample(run -> run.addOption(
                        data().completionCandidates(List.of("a")).required(true).build())
                .addPositional(files("1..*")));

        assertThat(violations(released, today))
                .containsExactlyInAnyOrder(
                        "lost: novate run: takes --check",
                        "lost: novate run: accepts b for --data",
                        "new: novate run: requires --data=VALUE",
                        "new: novate run: requires parameter 0");
        assertThat(violations(released, sample(run -> {}))).contains("lost: novate run: takes parameter 0");
        assertThat(violations(released, sample(run -> run.name("apply")))).contains("lost: novate run: exists");
    }

    private static OptionSpec.Builder data() {
        return OptionSpec.builder("--data").type(String.class).paramLabel("DIR");
    }

    private static PositionalParamSpec files(String arity) {
        return PositionalParamSpec.builder()
                .type(String[].class)
                .paramLabel("FILE")
                .arity(arity)
                .required(arity.startsWith("1"))
                .build();
    }

    /** Lists a command line whose only command is run, with some arguments. */
    private static List<String> sample(Consumer<CommandSpec> arguments) {
        CommandSpec run = CommandSpec.create().name("run").mixinStandardHelpOptions(true);
        arguments.accept(run);
        CommandLine novate = new CommandLine(CommandSpec.create()
                .name("novate")
                .mixinStandardHelpOptions(true)
                .addSubcommand(run.name(), run));
        return CommandLineListing.lines(words -> {
            if (words[0].equals("completion")) {
                return AutoComplete.bash("novate", novate);
            }
            StringWriter out = new StringWriter();
            novate.setOut(new PrintWriter(out)).execute(Stream.of(words).toArray(String[]::new));
            return out.toString();
        });
    }
}
