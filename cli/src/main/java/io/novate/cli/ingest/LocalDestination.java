package io.novate.cli.ingest;

import io.novate.client.Answer;
import io.novate.codecs.RulesVersion;
import io.novate.journal.DataDirectory;
import io.novate.replay.ProgressMonitor;
import io.novate.server.InProcessGateway;
import io.novate.server.PipelineSettings;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;

/** The pipeline, in this process. */
final class LocalDestination implements Destination {
    private final Answer answer = new Answer();
    private final InProcessGateway door;
    private long offered;

    LocalDestination(DataDirectory directory, ProgressMonitor monitor) {
        door = new InProcessGateway(directory, PipelineSettings.DEFAULT, monitor);
    }

    @Override
    public Progress logOn(String session, Consumer<Answer> answers) {
        door.logOn(session, (buffer, frame) -> answers.accept(answer.wrap(buffer, frame)));
        offered = 0;
        return new Progress(door.nextNumber() - 1, door.rejectedEarlier());
    }

    @Override
    public RulesVersion startAt(RulesVersion rules) {
        return door.startAt(rules);
    }

    @Override
    public void offer(UnsafeBuffer frame, InProcessGateway.Origin origin, Runnable beforeSending) {
        if (++offered == door.nextNumber()) {
            beforeSending.run();
            door.send(frame, 0, origin);
        }
    }

    @Override
    public void awaitAnswers() {
        door.awaitAnswers();
    }

    @Override
    public void close() {
        door.close();
    }
}
