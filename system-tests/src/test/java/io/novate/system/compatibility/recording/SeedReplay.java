package io.novate.system.compatibility.recording;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Sender;
import io.novate.codecs.Sha256;
import io.novate.codecs.sbe.StampEncoder;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.replay.Observer;
import io.novate.replay.StateMachine;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Applies one simulator seed's commands to a bare state machine, and writes down what came of them. */
public final class SeedReplay implements Observer {
    /** Begins a line that states results. It is a comment, so {@code novate run} takes a transcript as it is. */
    public static final String CHECKPOINT = "#= ";

    private final MessageKeys keys;
    private final StateMachine state = new StateMachine();
    private final Map<Sender, Long> sentBySender = new HashMap<>();
    private final MessageDigest outputHash = Sha256.create();
    private final Output output = new Output();
    private final List<String> transcript = new ArrayList<>();
    private boolean dayClosed;

    private SeedReplay(MessageKeys keys) {
        this.keys = keys;
    }

    /**
     * Returns the commands, with a checkpoint after each close and one at the end. A checkpoint has the state's digest,
     * and the SHA-256 of the answers and events since the checkpoint before it.
     *
     * @param lines commands that state their time, seed and sender; comment lines are skipped
     */
    public static List<String> transcript(List<String> lines, MessageKeys keys) {
        SeedReplay replay = new SeedReplay(keys);
        lines.stream().filter(line -> !line.startsWith("#")).forEach(replay::apply);
        replay.addCheckpoint("end");
        return replay.transcript;
    }

    private void apply(String line) {
        TextLine command = requireNonNull(TextLine.parse(line));
        FrameBuffer frames = new FrameBuffer();
        addStamp(command.values(), frames);
        Schema.command(command.verb()).encode(command.values(), frames);
        CommandRecord record = new CommandRecord().wrap(frames.buffer(), 0, frames.length());

        output.clear();
        dayClosed = false;
        state.apply(record, new byte[Sha256.LENGTH], output, this);
        hash(output.answers());
        hash(output.events());
        transcript.add(line);
        if (dayClosed) {
            addCheckpoint("close");
        }
    }

    /**
     * Takes the stamp's keys out of a command, and adds the stamp to the frames. Unless the command states its rules,
     * the stamp has the first release's layout, which has no rules version and so starts a journal at version 1.
     */
    private void addStamp(Map<String, String> command, FrameBuffer frames) {
        Sender sender = Sender.parse(requireNonNull(command.remove("sender")));
        Instant time = Instant.parse(requireNonNull(command.remove("time")));
        Map<String, String> stamp = new HashMap<>();
        stamp.put("sequence", Long.toString(state.sequence() + 1));
        stamp.put("commands", "1");
        stamp.put("time-ns", Long.toString(Duration.between(Instant.EPOCH, time).toNanos()));
        stamp.put("seed", requireNonNull(command.remove("seed")));
        stamp.put("number", Long.toString(sentBySender.merge(sender, 1L, Long::sum)));
        stamp.put("session", "simulator");
        stamp.put("user", sender.user());
        stamp.put("member", sender.member());
        stamp.put("role", sender.role().name().toLowerCase(Locale.ROOT));
        stamp.put("door", sender.equals(Sender.LOCAL) ? "local" : "tcp");
        stamp.put("rules", requireNonNullElse(command.remove("rules"), ""));
        stamp.values().removeIf(String::isEmpty);
        requireNonNull(Schema.find(StampEncoder.TEMPLATE_ID)).encode(stamp, frames);
    }

    @Override
    public void onClose(StateMachine closed) {
        dayClosed = true;
    }

    private void hash(FrameBuffer frames) {
        for (int frame = 0; frame < frames.length(); frame = frames.next(frame)) {
            keys.retain(Schema.decode(frames.buffer(), frame))
                    .ifPresent(text -> outputHash.update((text + "\n").getBytes(StandardCharsets.UTF_8)));
        }
    }

    private void addCheckpoint(String kind) {
        HexFormat hex = HexFormat.of();
        transcript.add(CHECKPOINT + kind + " state=" + hex.formatHex(state.businessDigest()) + " output="
                + hex.formatHex(outputHash.digest()));
    }
}
