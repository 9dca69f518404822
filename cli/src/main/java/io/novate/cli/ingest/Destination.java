package io.novate.cli.ingest;

import io.novate.client.Answer;
import io.novate.codecs.RulesVersion;
import io.novate.server.InProcessGateway;
import java.io.IOException;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;

/** Where a file's commands go: the pipeline in this process, a server, or a copy of the state for a dry run. */
interface Destination extends AutoCloseable {
    /** How many commands a session had handled before this logon, and how many of those were rejected. */
    record Progress(long handled, long rejected) {}

    /** Logs on to a session, leaving any earlier one. Answers come in the order of the commands. */
    Progress logOn(String session, Consumer<Answer> answers) throws IOException;

    /** Asks for a market with no commands yet to start at a rules version. Returns the version that will then apply. */
    RulesVersion startAt(RulesVersion rules);

    /**
     * Sends a command, unless the session has already handled it. Commands must be offered in order, from the first.
     *
     * @param beforeSending called only if the command is new, and before its answer can arrive
     */
    void offer(UnsafeBuffer frame, InProcessGateway.Origin origin, Runnable beforeSending) throws IOException;

    void awaitAnswers() throws IOException;

    @Override
    void close();
}
