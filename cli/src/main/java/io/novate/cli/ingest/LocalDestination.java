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
    private final InProcessGateway gateway;
    private long offered;

    LocalDestination(DataDirectory directory, ProgressMonitor monitor) {
        gateway = new InProcessGateway(directory, PipelineSettings.DEFAULT, monitor);
    }

    @Override
    public Progress logOn(String session, Consumer<Answer> answers) {
        gateway.logOn(session, (buffer, frame) -> answers.accept(answer.wrap(buffer, frame)));
        offered = 0;
        return new Progress(gateway.nextNumber() - 1, gateway.rejectedEarlier());
    }

    @Override
    public RulesVersion startAt(RulesVersion rules) {
        return gateway.startAt(rules);
    }

    @Override
    public void offer(UnsafeBuffer frame, InProcessGateway.Origin origin, Runnable beforeSending) {
        if (++offered == gateway.nextNumber()) {
            beforeSending.run();
            gateway.send(frame, 0, origin);
        }
    }

    @Override
    public void awaitAnswers() {
        gateway.awaitAnswers();
    }

    @Override
    public void close() {
        gateway.close();
    }
}
