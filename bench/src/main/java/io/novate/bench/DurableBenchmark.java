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

/** Measures the whole path: client, loopback TCP, ring buffer and flushed journal. The server is in this process. */
final class DurableBenchmark implements AutoCloseable {
    private final Workload workload = new Workload(BenchPlan.ACCOUNTS, true);
    private final TradeEncoder trade = new TradeEncoder();
    private final Server server;
    private final NovateClient operator;
    private final NovateClient exchange;
    private LongConsumer onTradeAnswered = number -> {};

    /** The median day's rate, and the bytes that the server allocated per trade over all the measured days. */
    record Throughput(double tradesPerSecond, double bytesPerTrade) {}

    DurableBenchmark(DataDirectory directory) throws IOException {
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        server = Server.start(directory, anyPort, PipelineSettings.DEFAULT, System.err::println);
        operator = connect(directory, Credentials.OPERATOR, number -> {});
        exchange = connect(directory, Credentials.EXCHANGE, number -> onTradeAnswered.accept(number));
        sendAsOperator(workload.setUp());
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

    private void sendAsOperator(List<String> lines) throws IOException {
        for (String line : lines) {
            operator.send(line);
            // Wait for the close, so that the snapshot that follows it does not overlap the next day's timing.
            if (line.startsWith("close-day")) {
                operator.awaitAnswers();
            }
        }
        operator.awaitAnswers();
    }

    /** Sends trades as fast as the server's window allows. Each day is timed until its last acknowledgement. */
    Throughput throughput(int days) throws IOException {
        double[] rates = new double[days];
        long allocated = 0;
        for (int day = -BenchPlan.WARM_UP_DAYS; day < days; day++) {
            sendAsOperator(workload.nextDay());
            long allocatedBefore = allocatedByOtherThreads();
            long startNs = System.nanoTime();
            for (int i = 0; i < BenchPlan.TRADES_PER_DAY; i++) {
                sendTrade();
            }
            exchange.awaitAnswers();
            if (day >= 0) {
                rates[day] = BenchPlan.TRADES_PER_DAY * 1e9 / (System.nanoTime() - startNs);
                allocated += allocatedByOtherThreads() - allocatedBefore;
            }
        }
        return new Throughput(BenchPlan.median(rates), (double) allocated / days / BenchPlan.TRADES_PER_DAY);
    }

    /**
     * Sends at a steady rate, and times each trade from its planned send time. A stall therefore counts against every
     * trade that it delays, which avoids coordinated omission.
     */
    Histogram latency(int seconds) throws IOException {
        sendAsOperator(workload.nextDay());
        pace(3);
        return pace(seconds);
    }

    private Histogram pace(int seconds) throws IOException {
        Histogram latencies = new Histogram(TimeUnit.MINUTES.toNanos(1), 3);
        long intervalNs = TimeUnit.SECONDS.toNanos(1) / BenchPlan.PACED_TRADES_PER_SECOND;
        long count = (long) seconds * BenchPlan.PACED_TRADES_PER_SECOND;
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

    /** Returns the bytes allocated by every thread except the client's: gateway, journal, business and Chronicle. */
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
