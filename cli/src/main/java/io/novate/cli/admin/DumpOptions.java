package io.novate.cli.admin;

import io.novate.cli.options.ReplayTargetOptions;
import io.novate.cli.support.CliException;
import io.novate.replay.audit.Dump;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code replay dump}, which choose what it prints and in which format. */
final class DumpOptions {
    @Option(names = "--events", description = "Prints members' events instead of commands.")
    private boolean events;

    @Option(names = "--json", description = "Prints one JSON object a line.")
    private boolean json;

    @Option(names = "--from", paramLabel = "SEQUENCE", description = "The first command.")
    private long from = 1;

    @Option(names = "--to", paramLabel = "SEQUENCE", description = "The last command.")
    private long to = Long.MAX_VALUE;

    @Option(names = "--date", paramLabel = "DATE", description = "Only this business day, from its open to its close.")
    private @Nullable String date;

    @Option(names = "--account", paramLabel = "ID", description = "Only what names or changes this account.")
    private @Nullable String account;

    @Option(
            names = "--member",
            paramLabel = "ID",
            description = "Only what names or changes this member or its accounts.")
    private @Nullable String member;

    Dump.Query query() {
        if (from < 1 || to < from) {
            throw CliException.usage("--from must be 1 or more, and --to no less than it");
        }
        return new Dump.Query(
                events, json, from, to, date == null ? null : ReplayTargetOptions.date(date), account, member);
    }
}
