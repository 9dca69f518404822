package io.novate.cli.ingest;

import io.novate.client.Answer;
import io.novate.codecs.RulesVersion;
import io.novate.server.InProcessGateway;
import java.io.IOException;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;

/** Where a file's commands go: into the pipeline in this process, or to a server. */
interface Destination extends AutoCloseable {
    /** What a session had been sent before. */
    record Progress(long handled, long rejected) {}

    /** Turns to a session. Answers come in the order of the commands. */
    Progress logOn(String session, Consumer<Answer> answers) throws IOException;

    /** Asks for a market with no commands yet to start at a rules version. Returns the version that will then apply. */
    RulesVersion startAt(RulesVersion rules);

    /**
     * Sends a command, unless the session has had it. The commands must be offered in order, from the first.
     *
     * @param beforeSending called if the command is new, before its answer can come
     */
    void offer(UnsafeBuffer frame, InProcessGateway.Origin origin, Runnable beforeSending) throws IOException;

    void awaitAnswers() throws IOException;

    @Override
    void close();
}
