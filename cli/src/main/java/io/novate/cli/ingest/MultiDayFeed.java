package io.novate.cli.ingest;

import io.novate.cli.files.CommandFile;
import io.novate.cli.support.Terminal;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.schema.Schema;
import io.novate.server.InProcessGateway;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * Applies tables that cover several days. For each date it opens the day, applies each table's rows for that date, and
 * closes the day.
 */
final class MultiDayFeed {
    private final List<CommandFile> files;
    private final Destination destination;
    private final Terminal terminal;

    MultiDayFeed(List<CommandFile> files, Destination destination, Terminal terminal) {
        this.files = files;
        this.destination = destination;
        this.terminal = terminal;
    }

    /**
     * Returns whether every command was accepted. It stops at a day that fails to open or close, because later rows
     * would be applied to the wrong day.
     */
    boolean apply() throws IOException {
        boolean allAccepted = true;
        for (LocalDate date : files.stream()
                .flatMap(file -> file.dates().stream())
                .sorted()
                .distinct()
                .toList()) {
            List<CommandFile> parts = new ArrayList<>();
            try {
                for (CommandFile file :
                        files.stream().filter(any -> any.dates().contains(date)).toList()) {
                    parts.add(file.on(date));
                }
                String rejection = send("open-day", Map.of("date", date.toString(), "if-needed", "yes"));
                if (rejection != null && wereApplied(parts)) {
                    terminal.say(date + ": already applied.");
                    continue;
                }
                for (CommandFile part : rejection == null ? parts : List.<CommandFile>of()) {
                    allAccepted &= new Feed(part, destination, terminal, false).apply(false);
                }
                rejection = rejection == null ? send("close-day", Map.of("date", date.toString())) : rejection;
                if (rejection != null) {
                    terminal.warn(parts.get(0).path() + ": " + rejection + " (stopped at " + date
                            + "; fix that, and run the same command again)");
                    return false;
                }
                terminal.say(date + ": closed.");
            } finally {
                CloseHelper.quietCloseAll(parts);
            }
        }
        return allAccepted;
    }

    private boolean wereApplied(List<CommandFile> parts) throws IOException {
        for (CommandFile part : parts) {
            if (!new Feed(part, destination, terminal, false).wasApplied()) {
                return false;
            }
        }
        return true;
    }

    /** Sends one command. Returns the reason and detail if it is rejected, or else null. */
    private @Nullable String send(String verb, Map<String, String> values) throws IOException {
        List<String> rejections = new ArrayList<>();
        Destination.Progress earlier = destination.logOn(
                "days",
                answer -> rejections.addAll(
                        answer.isRejected() ? List.of(answer.reason() + ": " + answer.detail()) : List.of()));
        FrameBuffer frame = new FrameBuffer();
        Schema.command(verb).encode(values, frame);
        // The destination skips as many commands as the session has already handled, so offer the command that many
        // times and once more.
        for (long offered = 0; offered <= earlier.handled(); offered++) {
            destination.offer(frame.buffer(), InProcessGateway.Origin.HERE, () -> {});
        }
        destination.awaitAnswers();
        return rejections.isEmpty() ? null : rejections.get(0);
    }
}
