package io.novate.cli.ingest;

import io.novate.cli.files.CommandFile;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.client.Answer;
import io.novate.client.TerminatedException;
import io.novate.codecs.Decimals;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.WhatIfAnsweredDecoder;
import io.novate.codecs.sbe.YesNo;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Queue;
import javax.net.ssl.SSLException;

/**
 * Applies one file. Its content names its session, so the journal itself knows how far the file has come: after a
 * crash it resumes, and once finished it is not applied twice.
 */
final class Feed {
    /** 96 bits of the hash, which leaves room in a session's name for the count of times it has been applied. */
    private static final int ID_CHARACTERS = 24;

    private static final int PROGRESS_COMMANDS = 16_384;

    private final CommandFile file;
    private final Destination destination;
    private final Terminal terminal;
    private final boolean first;
    private final Queue<Long> awaitedLines = new ArrayDeque<>();
    private long offered;
    private long accepted;
    private long duplicates;
    private long rejected;

    Feed(CommandFile file, Destination destination, Terminal terminal, boolean first) {
        this.first = first;
        this.file = file;
        this.destination = destination;
        this.terminal = terminal;
    }

    /** Returns whether no command was rejected. */
    boolean apply(boolean again) {
        if (file.commands() == 0) {
            terminal.say(file.path() + ": holds no commands.");
            return true;
        }
        try {
            int time = 1;
            Destination.Progress finished = null;
            Destination.Progress progress = logOn(time);
            while (progress.handled() >= file.commands()) {
                finished = progress;
                progress = logOn(++time);
            }
            if (finished != null && progress.handled() == 0 && !again) {
                String note = finished.rejected() == 0 ? "" : " (" + finished.rejected() + " rejected then)";
                terminal.say(
                        file.path() + ": already applied" + note + ", so nothing was done. --again applies it again.");
                return true;
            }
            send(progress);
            return rejected + progress.rejected() == 0;
        } catch (IOException e) {
            throw lost(e);
        }
    }

    boolean wasApplied() throws IOException {
        return logOn(1).handled() >= file.commands();
    }

    private Destination.Progress logOn(int time) throws IOException {
        return destination.logOn(file.contentId().substring(0, ID_CHARACTERS) + "-" + time, this::onAnswer);
    }

    private void send(Destination.Progress earlier) throws IOException {
        if (earlier.handled() > 0) {
            terminal.say(file.path() + ": resuming after " + Terminal.count(earlier.handled(), "command")
                    + (earlier.rejected() == 0
                            ? "."
                            : ", of which " + earlier.rejected() + " rejected; see replay dump."));
        } else {
            chooseRules();
        }
        terminal.begin("Applying " + file.path().getFileName());
        file.forEach((line, frame, origin) -> {
            destination.offer(frame, origin, () -> awaitedLines.add(line));
            if (++offered % PROGRESS_COMMANDS == 0) {
                terminal.progress(offered, file.commands());
            }
        });
        destination.awaitAnswers();
        terminal.say(String.format(
                Locale.ROOT,
                "%s: %,d accepted, %s, %,d rejected.",
                file.path(),
                accepted,
                Terminal.count(duplicates, "duplicate"),
                rejected));
    }

    private void chooseRules() {
        RulesVersion stated = file.rules();
        if (stated == null) {
            return;
        }
        RulesVersion inForce = destination.startAt(stated);
        if (inForce != stated) {
            terminal.warn(file.path() + ":" + file.firstLine() + ": warning: this file is for rules version "
                    + stated.number() + ", but the market runs under version " + inForce.number()
                    + ", so its results may differ; to repeat them, run it into an empty data directory");
        } else if (stated != RulesVersion.NEWEST) {
            terminal.say(file.path() + ": applied under rules version " + stated.number() + ".");
        }
    }

    private void onAnswer(Answer answer) {
        long line = awaitedLines.remove();
        if (answer.isRejected()) {
            rejected++;
            terminal.warn(file.path() + ":" + line + ": " + answer.reason() + ": " + answer.detail());
        } else if (answer.isDuplicate()) {
            duplicates++;
        } else {
            accepted++;
        }
        if (answer.isWhatIf()) {
            WhatIfAnsweredDecoder margin = answer.whatIf();
            terminal.say(file.path() + ", line " + line + ": margin would go from " + margin.currency() + " "
                    + Decimals.read(margin.before()) + " to " + Decimals.read(margin.after())
                    + (margin.complete() == YesNo.YES ? "" : " (incomplete)") + ", with a shortfall of "
                    + Decimals.read(margin.shortfall()) + ".");
        }
    }

    private CliException lost(IOException cause) {
        if (offered > 0 || !first) {
            return new CliException(
                    ExitStatus.CANNOT_STORE,
                    file.path() + ": INTERRUPTED: " + cause.getMessage() + "; send it again to resume");
        }
        if (cause instanceof SSLException) {
            return new CliException(
                    ExitStatus.WRONG_USAGE,
                    file.path() + ": TLS_FAILED: " + cause.getMessage()
                            + "; check --trust and --host against the server's certificate");
        }
        return new CliException(
                ExitStatus.WRONG_USAGE,
                cause instanceof TerminatedException
                        ? file.path() + ": " + cause.getMessage()
                        : file.path() + ": NO_SERVER: " + cause.getMessage()
                                + "; check that serve is running, and its address");
    }
}
