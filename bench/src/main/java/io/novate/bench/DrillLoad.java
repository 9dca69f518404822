package io.novate.bench;

import io.novate.client.Answer;
import io.novate.client.ClientSettings;
import io.novate.client.Event;
import io.novate.client.Listener;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.sbe.TradeAcceptedDecoder;
import io.novate.codecs.sbe.TradeEncoder;
import io.novate.journal.DataDirectory;
import io.novate.server.Credentials;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The drill's two clients: one sends trades as an exchange, and one follows a member's events. They record what they
 * receive, for the audit at the end.
 */
final class DrillLoad implements AutoCloseable {
    static final String MEMBER = "M0";

    private static final int TRADES_PER_TICK = 20;
    private static final long TICK_NS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final int MAX_TRADES = 5_000_000;

    private final Workload workload = new Workload(BenchPlan.ACCOUNTS, true);
    private final TradeEncoder trade = new TradeEncoder();
    private final List<InetSocketAddress> gateways;
    private final Credentials keys;
    private final ExecutorService threads = Executors.newFixedThreadPool(2);
    private final List<Future<?>> running = new ArrayList<>();

    /** A checksum of each answer, by its trade's number. */
    private final int[] answerChecksums = new int[MAX_TRADES + 1];

    private volatile long sent;
    private volatile long acknowledged;
    private volatile long events;
    private volatile boolean trading = true;
    private volatile boolean following = true;

    DrillLoad(List<InetSocketAddress> gateways, DataDirectory keys) throws IOException {
        this.gateways = gateways;
        this.keys = new Credentials(keys);
        sendAsOperator(workload.setUp());
        nextDay();
    }

    private NovateClient connect(String user, String session, Listener listener) throws IOException {
        return NovateClient.connect(new ClientSettings(gateways, Credential.read(keys.file(user)), session), listener);
    }

    void nextDay() throws IOException {
        sendAsOperator(workload.nextDay());
    }

    private void sendAsOperator(List<String> lines) throws IOException {
        try (NovateClient operator = connect(
                Credentials.OPERATOR,
                "day",
                answer -> ClusterDrill.check(!answer.isRejected(), "the operator's commands are accepted"))) {
            for (String line : lines) {
                operator.send(line);
            }
            operator.awaitAnswers();
        }
    }

    private NovateClient exchange() throws IOException {
        return connect(Credentials.EXCHANGE, "trades", answer -> {
            ClusterDrill.check(!answer.isRejected() && !answer.isDuplicate(), "each trade is novated as new");
            TradeAcceptedDecoder accepted = answer.trade();
            answerChecksums[(int) answer.number()] = checksum(accepted);
            acknowledged = answer.number();
        });
    }

    static int checksum(TradeAcceptedDecoder answer) {
        return Long.hashCode((answer.sequence() * 31 + answer.buyerRequirement().mantissa()) * 31
                + answer.sellerRequirement().mantissa());
    }

    /** Returns the trades per second at full speed. The same number of trades is sent first, to warm up. */
    double throughput(int trades) throws IOException {
        try (NovateClient exchange = exchange()) {
            long startNs = 0;
            for (int round = 0; round < 2; round++) {
                startNs = System.nanoTime();
                send(exchange, trades);
                exchange.awaitAnswers();
            }
            return trades * 1e9 / (System.nanoTime() - startNs);
        }
    }

    private void send(NovateClient exchange, int trades) throws IOException {
        for (int i = 0; i < trades && sent < MAX_TRADES; i++) {
            workload.next(exchange.begin(trade));
            sent = exchange.send();
        }
    }

    /** Starts both clients in the background. While there is a leader, about 2,000 trades are sent per second. */
    void start() throws IOException {
        NovateClient exchange = exchange();
        running.add(threads.submit(() -> {
            try (exchange) {
                while (trading) {
                    send(exchange, TRADES_PER_TICK);
                    exchange.poll(Duration.ZERO);
                    LockSupport.parkNanos(TICK_NS);
                }
                exchange.awaitAnswers();
                return null;
            }
        }));
        running.add(threads.submit(this::followEvents));
    }

    private boolean followEvents() throws IOException {
        try (NovateClient member = connect(Credentials.OPERATOR, "events", new Listener() {
            @Override
            public void onAnswer(Answer answer) {}

            @Override
            public void onEvent(Event event) {
                ClusterDrill.check(event.number() == events + 1, "events come with no gap or repeat");
                events = event.number();
            }
        })) {
            member.subscribe(MEMBER, 1);
            while (following) {
                member.poll(Duration.ofMillis(100));
            }
            return true;
        }
    }

    long sent() {
        return sent;
    }

    /** Returns the number of trades that have been acknowledged. Throws if either client has failed. */
    long acknowledged() {
        running.stream().filter(Future::isDone).forEach(DrillLoad::finish);
        return acknowledged;
    }

    long events() {
        running.stream().filter(Future::isDone).forEach(DrillLoad::finish);
        return events;
    }

    int answerChecksum(long number) {
        return answerChecksums[(int) number];
    }

    /** Stops sending, and waits until every trade has been answered. */
    void stopTrading() {
        trading = false;
        finish(running.get(0));
    }

    private static void finish(Future<?> client) {
        try {
            client.get();
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException("a client failed: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        trading = false;
        following = false;
        threads.shutdownNow();
    }
}
