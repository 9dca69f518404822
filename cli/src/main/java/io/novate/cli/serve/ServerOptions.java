package io.novate.cli.serve;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.novate.cli.options.AddressOptions;
import io.novate.cli.options.DataOption;
import io.novate.cli.support.CliException;
import io.novate.engine.Memory;
import io.novate.journal.JournalWriter;
import io.novate.server.AccessSettings;
import io.novate.server.PipelineSettings;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code serve} and {@code cluster start} share. */
final class ServerOptions {
    @Mixin
    DataOption data = new DataOption();

    @Mixin
    AddressOptions address = new AddressOptions();

    @Mixin
    private TlsOptions tls = new TlsOptions();

    @Option(
            names = "--http",
            paramLabel = "PORT",
            description = "Also serves the console, /health and /metrics on this port, at the same host and under the"
                    + " same TLS.")
    @Nullable
    Integer httpPort;

    @Option(
            names = "--snapshot-every",
            paramLabel = "COMMANDS",
            description = "Takes snapshots during the day too. Clearing pauses while one is written.")
    private long snapshotEvery;

    @Option(
            names = "--spin",
            description = "Keeps three threads busy, for lower latency where there are cores to spare.")
    private boolean spin;

    @Option(
            names = "--max-connections",
            paramLabel = "N",
            description = "The most connections for all members together. ${DEFAULT-VALUE} by default.")
    private int maxConnections = AccessSettings.DEFAULT.maxConnections();

    @Option(
            names = "--member-rate",
            paramLabel = "N",
            description = "The most messages a second that are read from each member. ${DEFAULT-VALUE} by default.")
    private int memberRate = AccessSettings.DEFAULT.memberRate();

    PipelineSettings settings() {
        if (snapshotEvery < 0) {
            throw CliException.usage("--snapshot-every must not be negative");
        }
        // The console holds its own copy of the market, so the server may use only half of the memory.
        return new PipelineSettings(snapshotEvery, spin, JournalWriter.DEFAULT_SEGMENT_BYTES)
                .with(httpPort == null ? memory() : memory().halved());
    }

    /** The JVM's heap and direct memory limits. By default, the direct memory limit equals the heap limit. */
    private static Memory memory() {
        long heap = Runtime.getRuntime().maxMemory();
        long direct = Long.parseLong(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .getVMOption("MaxDirectMemorySize")
                .getValue());
        return new Memory(heap, direct == 0 ? heap : direct);
    }

    AccessSettings access() {
        if (maxConnections < 1 || memberRate < 1) {
            throw CliException.usage("--max-connections and --member-rate must be 1 or more");
        }
        return new AccessSettings(tls.context(address.address()), maxConnections, memberRate);
    }
}
