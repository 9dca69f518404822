package io.novate.cli.admin;

import io.novate.cli.options.DataOption;
import io.novate.cli.options.ReplayTargetOptions;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.journal.DataException;
import io.novate.journal.DayDigest;
import io.novate.replay.ReplayTarget;
import io.novate.replay.audit.Dump;
import io.novate.replay.audit.Explanation;
import io.novate.replay.audit.RedactionPolicy;
import io.novate.replay.audit.Verification;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code replay} commands, with which an auditor verifies, dumps and explains the journal. */
@Command(
        name = "replay",
        header = "Audits the journal: verify, dump or explain.",
        description = {"These only read, and are safe beside a running server.", ""},
        synopsisSubcommandLabel = "COMMAND")
public final class ReplayCommands {
    private final Terminal terminal;

    public ReplayCommands(Terminal terminal) {
        this.terminal = terminal;
    }

    @Command(
            name = "verify",
            header = "Rebuilds from the first record, checking every checksum, digest and snapshot.",
            description = {"Keep the digest that it prints: it will show any later change to history.", ""})
    int verify(
            @Mixin DataOption data,
            @Option(
                            names = "--digest",
                            paramLabel = "HEX",
                            description = "A day's digest that you saved earlier. It must still match.")
                    @Nullable
                    String savedDigest) {
        if (savedDigest != null && !savedDigest.matches("\\p{XDigit}{64}")) {
            throw CliException.usage("--digest takes the 64 hexadecimal digits that replay verify printed");
        }
        terminal.begin("Verifying");
        Verification.Result result = Verification.run(data.replay(terminal));
        if (savedDigest != null) {
            DayDigest day = result.days().stream()
                    .filter(closed -> closed.digest().equalsIgnoreCase(savedDigest))
                    .findFirst()
                    .orElseThrow(() -> DataException.damaged(
                            data.directory().root(),
                            "no close has that digest, so this is not the history it came from"));
            terminal.print("History up to the close of " + day.date() + " is unchanged.");
        }
        terminal.print("Verified " + Terminal.count(result.commands(), "command") + ", "
                + Terminal.count(result.days().size(), "closed day") + " and "
                + Terminal.count(result.snapshots(), "snapshot") + ".");
        if (!result.days().isEmpty()) {
            DayDigest last = result.days().get(result.days().size() - 1);
            terminal.print("Digest of " + last.date() + ": " + last.digest());
        }
        return ExitStatus.OK;
    }

    @Command(
            name = "dump",
            header = "Prints commands or events, as text or JSON lines.",
            description = {"A whole dump of commands, run into an empty directory, gives the same reports.", ""})
    int dump(@Mixin DataOption data, @Mixin DumpOptions options) {
        Dump.run(data.replay(terminal), options.query(), terminal::print);
        return ExitStatus.OK;
    }

    @Command(
            name = "explain",
            header = "Shows the commands and arithmetic behind an account's figures.",
            description = {"Example: novate replay explain margin --data market --account ALPHA-H", ""})
    int explain(
            @Parameters(
                            arity = "0..*",
                            paramLabel = "WHAT",
                            description = "position, cash, margin, stress or waterfall. All by default.")
                    @Nullable
                    List<Explanation.Subject> subjects,
            @Mixin DataOption data,
            @Option(names = "--account", required = true, paramLabel = "ID", description = "The account.")
                    String account,
            @Mixin ReplayTargetOptions targetOptions) {
        if (targetOptions.target() instanceof ReplayTarget.EveryClose) {
            throw CliException.usage("an explanation covers one day; give --date a single date");
        }
        Set<Explanation.Subject> wanted =
                subjects == null ? EnumSet.allOf(Explanation.Subject.class) : EnumSet.copyOf(subjects);
        Explanation.of(data.replay(terminal), targetOptions.target(), account, wanted, RedactionPolicy.NONE)
                .forEach(terminal::print);
        return ExitStatus.OK;
    }
}
