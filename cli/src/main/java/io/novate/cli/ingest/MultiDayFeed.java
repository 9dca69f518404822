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
 * Applies tables that cover many days: for each date it opens the day, applies each table's rows for it, and closes.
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

    /** It stops at a day that will not open or close, since later rows would land on the wrong one. */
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
                String refusal = send("open-day", Map.of("date", date.toString(), "if-needed", "yes"));
                if (refusal != null && wereApplied(parts)) {
                    terminal.say(date + ": already applied.");
                    continue;
                }
                for (CommandFile part : refusal == null ? parts : List.<CommandFile>of()) {
                    allAccepted &= new Feed(part, destination, terminal, false).apply(false);
                }
                refusal = refusal == null ? send("close-day", Map.of("date", date.toString())) : refusal;
                if (refusal != null) {
                    terminal.warn(parts.get(0).path() + ": " + refusal + " (stopped at " + date
                            + "; mend that, and run the same again)");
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

    /** Returns why it was rejected, or null. */
    private @Nullable String send(String verb, Map<String, String> values) throws IOException {
        List<String> refusals = new ArrayList<>();
        Destination.Progress earlier = destination.logOn(
                "days",
                answer -> refusals.addAll(
                        answer.isRejected() ? List.of(answer.reason() + ": " + answer.detail()) : List.of()));
        FrameBuffer frame = new FrameBuffer();
        Schema.command(verb).encode(values, frame);
        // A session passes over as many commands as it has had.
        for (long offered = 0; offered <= earlier.handled(); offered++) {
            destination.offer(frame.buffer(), InProcessGateway.Origin.HERE, () -> {});
        }
        destination.awaitAnswers();
        return refusals.isEmpty() ? null : refusals.get(0);
    }
}
