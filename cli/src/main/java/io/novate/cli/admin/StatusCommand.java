package io.novate.cli.admin;

import io.novate.cli.options.DataOption;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.codecs.CommandRecord;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.schema.Schema;
import io.novate.engine.statements.Statements;
import io.novate.journal.JournalReader;
import io.novate.replay.Observer;
import io.novate.replay.Replay;
import io.novate.replay.StateMachine;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Shows where a market stands. */
@Command(
        name = "status",
        header = "Shows the open day, the rules version, the last command, and what the close lacks.",
        description = {
            "It only reads, and is safe beside a running server.",
            "",
            "Example: novate status --data market",
            ""
        })
public final class StatusCommand implements Callable<Integer> {
    /** A large market can lack thousands of prices, and close-day names them all. */
    private static final int MAX_NAMES_SHOWN = 20;

    private final Terminal terminal;

    @Mixin
    private DataOption data = new DataOption();

    public StatusCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Replay replay = data.replay(terminal);
        StateMachine state = replay.restore(Long.MAX_VALUE);
        state.confirmTradesTo(member -> false);
        JournalReader end = replay.run(state, new Observer() {});
        Statements statements = state.statements();
        print("Open day", Objects.toString(statements.openDay(), "none"));
        print("Last closed day", Objects.toString(statements.lastClosedDay(), "none"));
        print("Rules version", rules(state.rulesVersion()));
        print("Last command", lastCommand(state.sequence(), end));
        if (statements.openDay() != null) {
            printMissingInputs(statements);
        }
        return ExitStatus.OK;
    }

    private static String rules(RulesVersion rules) {
        return rules.number()
                + (rules == RulesVersion.NEWEST
                        ? ""
                        : " (to move to version " + RulesVersion.NEWEST.number()
                                + ", send upgrade-rules between two days)");
    }

    private static String lastCommand(long sequence, JournalReader end) {
        if (sequence == 0) {
            return "none";
        }
        if (!end.hasRecord()) {
            return sequence + " (archived)";
        }
        CommandRecord record = end.record().rewind();
        while (record.next() && record.sequence() < sequence) {
            // The last command is at the end of the last record.
        }
        return sequence + " at " + Instant.EPOCH.plusNanos(record.timeNs()).truncatedTo(ChronoUnit.SECONDS) + " from "
                + record.sender() + ": " + Schema.decode(record.buffer(), record.frame());
    }

    private void printMissingInputs(Statements statements) {
        List<String> missing = statements.projections().missingCloseInputs().stream()
                .map(input -> input.verb() + " for " + names(input.subjects()))
                .toList();
        print("The close lacks", missing.isEmpty() ? "nothing" : missing.get(0));
        missing.stream().skip(1).forEach(line -> print("", line));
    }

    private static String names(List<String> all) {
        int shown = Math.min(all.size(), MAX_NAMES_SHOWN);
        return String.join(", ", all.subList(0, shown))
                + (shown < all.size() ? " and " + (all.size() - shown) + " more" : "");
    }

    private void print(String label, String value) {
        terminal.print(String.format(Locale.ROOT, "%-17s%s", label.isEmpty() ? "" : label + ":", value));
    }
}
