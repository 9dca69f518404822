package io.novate.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.journal.DataDirectory;
import io.novate.journal.DirectoryLock;
import io.novate.journal.JournalWriter;
import io.novate.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a data directory, and writes its journal, digests and snapshots without a server. */
public abstract class WithJournal {
    protected static final Path EXAMPLE = Checkout.ROOT.resolve("examples/first-days.txt");

    private DataDirectory directory;

    @BeforeEach
    protected void chooseDirectory(@TempDir Path root) {
        directory = new DataDirectory(root);
    }

    /** Reads the data directory. Any warning fails the test. */
    protected Replay replay() {
        return new Replay(directory, Assertions::fail);
    }

    /** Clears the example's two days, and opens a third. */
    protected void openThirdDay() throws IOException {
        apply(Files.readString(EXAMPLE) + "\nopen-day date=2026-06-30");
    }

    /** Journals and applies commands in the text form, checks that none is rejected, and takes a snapshot. */
    protected void apply(String commands) {
        try (DirectoryLock lock = DirectoryLock.acquire(directory)) {
            Recovery recovery = Recovery.of(lock, JournalWriter.DEFAULT_SEGMENT_BYTES, Assertions::fail);
            StateMachine state = recovery.state();
            commands.lines()
                    .map(TextLine::parse)
                    .filter(Objects::nonNull)
                    .forEach(command -> apply(command, recovery.journal(), state));
            recovery.journal().force();
            recovery.journal().close();
            directory.snapshots().write(state.sequence(), state.rulesVersion(), state::write);
        }
    }

    private void apply(TextLine command, JournalWriter journal, StateMachine state) {
        FrameBuffer frame = new FrameBuffer();
        Schema.command(command.verb()).encode(command.values(), frame);
        long sequence = state.sequence() + 1;
        RecordBuilder record = new RecordBuilder()
                .begin(Door.LOCAL, Sender.LOCAL, "test", sequence)
                .add(frame.buffer(), 0)
                .stamp(sequence, sequence, sequence);
        byte[] digest = journal.append(record.readWith(new CommandRecord()));
        Output output = new Output();
        state.apply(record.readWith(new CommandRecord()), digest, output, new Observer() {
            @Override
            public void onClose(StateMachine closed) {
                directory.digests().write(closed.dayDigest());
            }
        });
        assertThat(Schema.decode(output.answers().buffer(), 0).verb())
                .as("%s", command)
                .isNotEqualTo("rejected");
    }
}
