package io.novate.server;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.engine.Output;
import io.novate.journal.DataDirectory;
import io.novate.journal.DataException;
import io.novate.replay.Observer;
import io.novate.replay.ProgressMonitor;
import io.novate.replay.Replay;
import io.novate.replay.StateMachine;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Rebuilds past events for subscribers by replaying the journal on a separate thread. The journal determines the
 * events, so they need not be stored, and they cost the trade path nothing. One replay serves all the waiting requests.
 */
final class BacklogReplayer implements AutoCloseable {
    private final Queue<Backlog> waiting = new ConcurrentLinkedQueue<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread replayer = new Thread(task, "novate-backlog");
        replayer.setDaemon(true);
        return replayer;
    });
    private final DataDirectory directory;
    private final ProgressMonitor monitor;
    private final Runnable wakeGateway;

    BacklogReplayer(DataDirectory directory, ProgressMonitor monitor, Runnable wakeGateway) {
        this.directory = directory;
        this.monitor = monitor.withoutProgress();
        this.wakeGateway = wakeGateway;
    }

    Backlog request(String member, long first, long last) {
        Backlog backlog = new Backlog(member, first, last);
        waiting.add(backlog);
        thread.execute(this::serveWaiting);
        return backlog;
    }

    private void serveWaiting() {
        List<Backlog> batch =
                Stream.generate(waiting::poll).takeWhile(Objects::nonNull).toList();
        try {
            if (!batch.isEmpty()) {
                Replay replay = new Replay(directory, monitor);
                StateMachine start = replay.restore(
                        Long.MAX_VALUE, state -> batch.stream().allMatch(backlog -> backlog.canStartFrom(state)));
                replay.run(start, new Filler(batch));
            }
        } catch (DataException | UncheckedIOException e) {
            if (!thread.isShutdown()) {
                monitor.warn("past events cannot be replayed: " + e.getMessage());
            }
        } finally {
            batch.forEach(Backlog::finish);
            wakeGateway.run();
        }
    }

    private static final class Filler implements Observer {
        private final UnsafeBuffer owner = new UnsafeBuffer();
        private final List<Backlog> batch;

        Filler(List<Backlog> batch) {
            this.batch = batch;
        }

        @Override
        public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
            FrameBuffer events = output.events();
            for (int frame = firstEvent; frame < events.length(); frame = events.next(frame)) {
                EventRouter.wrapMember(owner, events.buffer(), frame);
                for (int i = 0; i < batch.size(); i++) {
                    batch.get(i).offer(owner, events.buffer(), frame);
                }
            }
        }

        @Override
        public boolean isDone() {
            return batch.stream().allMatch(Backlog::isReady);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
