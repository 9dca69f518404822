package io.novate.console;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RejectedDecoder;
import io.novate.codecs.sbe.TradeAcceptedDecoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.journal.DataDirectory;
import io.novate.server.MetricsListener;
import io.prometheus.metrics.core.datapoints.CounterDataPoint;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.function.LongSupplier;

/** The server's Prometheus metrics. They need no login, so none names a member or gives an amount of money. */
final class Metrics implements MetricsListener {
    private static final double[] LATENCY_SECONDS = {
        0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5
    };

    final TradeRate tradeRate = new TradeRate();

    private final PrometheusRegistry registry = new PrometheusRegistry();
    private final Counter commands = counter("commands", "Commands answered since the start");
    private final Counter trades = counter("trades", "Trades novated since the start");
    private final Histogram acknowledgements =
            latency("acknowledgement", "From a command's entry into the ring to its answer");
    private final Histogram flushes = latency("flush", "Forcing one batch to disk");
    private final Map<Reason, CounterDataPoint> rejections = new EnumMap<>(Reason.class);
    private final RejectedDecoder rejected = new RejectedDecoder();
    private final TradeAcceptedDecoder accepted = new TradeAcceptedDecoder();
    private volatile long durable = -1;
    private volatile int ringDepth;
    private volatile int connections;

    Metrics(DataDirectory directory) {
        Counter byReason = Counter.builder()
                .name("novate_rejections")
                .help("Commands rejected since the start")
                .labelNames("reason")
                .withoutExemplars()
                .register(registry);
        EnumSet.complementOf(EnumSet.of(Reason.NULL_VAL))
                .forEach(reason -> rejections.put(reason, byReason.labelValues(KebabCase.of(reason))));
        gauge("durable_sequence", "The last command on disk", () -> durable);
        gauge("ring_depth", "Records in the ring, waiting for the disk or the engine", () -> ringDepth);
        gauge("connections", "Open connections to the gateway", () -> connections);
        gauge(
                "disk_free_bytes",
                "Free space for the data directory",
                () -> directory.root().toFile().getUsableSpace());
    }

    private Counter counter(String name, String help) {
        return Counter.builder()
                .name("novate_" + name)
                .help(help)
                .withoutExemplars()
                .register(registry);
    }

    private Histogram latency(String name, String help) {
        return Histogram.builder()
                .name("novate_" + name + "_seconds")
                .help(help)
                .classicOnly()
                .classicUpperBounds(LATENCY_SECONDS)
                .withoutExemplars()
                .register(registry);
    }

    /** Registers a gauge. A negative value means "not known yet", and is left out of a scrape. */
    void gauge(String name, String help, LongSupplier source) {
        GaugeWithCallback.builder()
                .name("novate_" + name)
                .help(help)
                .callback(scrape -> {
                    long value = source.getAsLong();
                    if (value >= 0) {
                        scrape.call((double) value);
                    }
                })
                .register(registry);
    }

    long durable() {
        return durable;
    }

    @Override
    public void onDurable(long sequence) {
        durable = sequence;
    }

    @Override
    public void onFlush(long tookNs) {
        flushes.observe(tookNs / 1e9);
    }

    @Override
    public void onAnswers(FrameBuffer answers, long waitedNs) {
        int answered = 0;
        int novated = 0;
        for (int frame = 0; frame < answers.length(); frame = answers.next(frame)) {
            int templateId = Frames.templateId(answers.buffer(), frame);
            if (templateId == RejectedDecoder.TEMPLATE_ID) {
                requireNonNull(rejections.get(
                                Frames.decode(answers.buffer(), frame, rejected).reason()))
                        .inc();
            } else if (templateId == TradeAcceptedDecoder.TEMPLATE_ID
                    && Frames.decode(answers.buffer(), frame, accepted).duplicate() == YesNo.NO) {
                novated++;
            }
            answered++;
            acknowledgements.observe(waitedNs / 1e9);
        }
        commands.inc(answered);
        trades.inc(novated);
        tradeRate.add(novated);
    }

    @Override
    public void onLoad(int recordsInRing, int open) {
        ringDepth = recordsInRing;
        connections = open;
    }

    void write(OutputStream out) throws IOException {
        PrometheusTextFormatWriter.create().write(out, registry.scrape());
    }
}
