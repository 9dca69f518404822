package io.novate.cli.ingest;

import io.novate.client.Answer;
import io.novate.codecs.CommandRecord;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sender;
import io.novate.codecs.Sha256;
import io.novate.codecs.sbe.Door;
import io.novate.engine.Output;
import io.novate.journal.DataDirectory;
import io.novate.replay.Observer;
import io.novate.replay.ProgressMonitor;
import io.novate.replay.Replay;
import io.novate.replay.Session;
import io.novate.replay.StateMachine;
import io.novate.server.InProcessGateway;
import java.security.SecureRandom;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Applies commands to a copy of the state in memory, for {@code run --check}. It writes nothing, so it is safe beside a
 * running server.
 */
final class DryRunDestination implements Destination {
    private final RecordBuilder builder = new RecordBuilder();
    private final CommandRecord record = new CommandRecord();
    private final Output output = new Output();
    private final Answer answer = new Answer();
    private final SecureRandom seeds = new SecureRandom();
    private final long startNs = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());
    private final StateMachine state;
    private Consumer<Answer> answers = any -> {};
    private RulesVersion startingRules = RulesVersion.NEWEST;
    private String session = "";
    private long handled;
    private long offered;

    DryRunDestination(DataDirectory directory, ProgressMonitor monitor) {
        if (directory.exists()) {
            Replay replay = new Replay(directory, monitor);
            state = replay.restore(Long.MAX_VALUE);
            replay.run(state, new Observer() {});
        } else {
            state = new StateMachine();
        }
        state.confirmTradesTo(member -> false);
    }

    @Override
    public Progress logOn(String name, Consumer<Answer> listener) {
        session = name;
        answers = listener;
        Session known =
                state.session(builder.begin(Door.LOCAL, Sender.LOCAL, name, 0).readWith(record));
        handled = known.next() - 1;
        offered = 0;
        return new Progress(handled, known.rejected());
    }

    @Override
    public RulesVersion startAt(RulesVersion rules) {
        startingRules = rules;
        return state.sequence() == 0 ? rules : state.rulesVersion();
    }

    @Override
    public void offer(UnsafeBuffer frame, InProcessGateway.Origin origin, Runnable beforeSending) {
        if (++offered > handled) {
            beforeSending.run();
            builder.begin(Door.LOCAL, origin.sender(), session, offered)
                    .startingAt(startingRules)
                    .add(frame, 0);
            builder.stamp(
                    state.sequence() + 1,
                    Objects.requireNonNullElse(origin.timeNs(), startNs + state.sequence()),
                    Objects.requireNonNullElse(origin.seed(), builder.needsSeed() ? seeds.nextLong() : 0));
            output.clear();
            state.apply(builder.readWith(record), new byte[Sha256.LENGTH], output, new Observer() {});
            answers.accept(answer.wrap(output.answers().buffer(), 0));
        }
    }

    @Override
    public void awaitAnswers() {
        // Each command is answered as it is offered, so there is nothing to wait for.
    }

    @Override
    public void close() {
        // This destination holds no resources.
    }
}
