package io.novate.bench;

import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.sbe.TradeEncoder;
import io.novate.journal.DataDirectory;
import io.novate.server.Credentials;
import io.novate.server.PipelineSettings;
import io.novate.server.Server;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.HdrHistogram.Histogram;
import org.agrona.CloseHelper;

/** Trades through the real client, loopback TCP, ring and forced journal. The server runs in this process. */
final class DurableBenchmark implements AutoCloseable {
    private final Workload workload = new Workload(Plan.ACCOUNTS, true);
    private final TradeEncoder trade = new TradeEncoder();
    private final Server server;
    private final NovateClient operator;
    private final NovateClient exchange;
    private LongConsumer onTradeAnswered = number -> {};

    /** The median day's rate, and what the server allocated over all the measured days. */
    record Throughput(double tradesPerSecond, double bytesPerTrade) {}

    DurableBenchmark(DataDirectory directory) throws IOException {
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        server = Server.start(directory, anyPort, PipelineSettings.DEFAULT, System.err::println);
        operator = connect(directory, Credentials.OPERATOR, number -> {});
        exchange = connect(directory, Credentials.EXCHANGE, number -> onTradeAnswered.accept(number));
        operate(workload.setUp());
    }

    private NovateClient connect(DataDirectory directory, String user, LongConsumer onAnswered) throws IOException {
        Credential credential = Credential.read(new Credentials(directory).file(user));
        return NovateClient.connect(new ClientSettings(server.address(), credential, "bench"), answer -> {
            if (answer.isRejected() || answer.isDuplicate()) {
                throw new IllegalStateException("not cleared: " + answer);
            }
            onAnswered.accept(answer.number());
        });
    }

    private void operate(List<String> lines) throws IOException {
        for (String line : lines) {
            operator.send(line);
            // A snapshot follows a close, and must not run on into the next day's timing.
            if (line.startsWith("close-day")) {
                operator.awaitAnswers();
            }
        }
        operator.awaitAnswers();
    }

    /** Sends as fast as the window allows. A day is timed until its last acknowledgement. */
    Throughput throughput(int days) throws IOException {
        double[] rates = new double[days];
        long allocated = 0;
        for (int day = -Plan.WARM_UP_DAYS; day < days; day++) {
            operate(workload.nextDay());
            long allocatedBefore = allocatedByOtherThreads();
            long startNs = System.nanoTime();
            for (int i = 0; i < Plan.TRADES_A_DAY; i++) {
                sendTrade();
            }
            exchange.awaitAnswers();
            if (day >= 0) {
                rates[day] = Plan.TRADES_A_DAY * 1e9 / (System.nanoTime() - startNs);
                allocated += allocatedByOtherThreads() - allocatedBefore;
            }
        }
        return new Throughput(Plan.median(rates), (double) allocated / days / Plan.TRADES_A_DAY);
    }

    /**
     * Sends at a steady rate, and times each trade from when it was due, so a stall counts against all that it delays.
     */
    Histogram latency(int seconds) throws IOException {
        operate(workload.nextDay());
        pace(3);
        return pace(seconds);
    }

    private Histogram pace(int seconds) throws IOException {
        Histogram latencies = new Histogram(TimeUnit.MINUTES.toNanos(1), 3);
        long intervalNs = TimeUnit.SECONDS.toNanos(1) / Plan.PACED_TRADES_A_SECOND;
        long count = (long) seconds * Plan.PACED_TRADES_A_SECOND;
        long first = exchange.nextNumber();
        long startNs = System.nanoTime();
        onTradeAnswered = number -> latencies.recordValue(System.nanoTime() - startNs - (number - first) * intervalNs);
        long sent = 0;
        while (sent < count) {
            for (long due = Math.min(count, (System.nanoTime() - startNs) / intervalNs + 1); sent < due; sent++) {
                sendTrade();
            }
            exchange.poll(Duration.ZERO);
            // Spinning would take one of the cores from the server. The sleep counts against the trades that it delays.
            LockSupport.parkNanos(1);
        }
        exchange.awaitAnswers();
        onTradeAnswered = number -> {};
        return latencies;
    }

    private void sendTrade() throws IOException {
        workload.next(exchange.begin(trade));
        exchange.send();
    }

    /** Every thread but the client's: the gateway, journal and business threads, and Chronicle's own. */
    private static long allocatedByOtherThreads() {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                        .sum()
                - threads.getCurrentThreadAllocatedBytes();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(exchange, operator, server);
    }
}
