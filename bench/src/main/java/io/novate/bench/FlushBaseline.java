package io.novate.bench;

import io.novate.codecs.Frames;
import io.novate.codecs.sbe.TradeEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Measures the disk alone, as the baseline for latency: append one trade's bytes, then call fdatasync. */
final class FlushBaseline {
    private FlushBaseline() {}

    static Histogram measure(Path file, int seconds) throws IOException {
        Histogram latencies = new Histogram(TimeUnit.MINUTES.toNanos(1), 3);
        ByteBuffer bytes = ByteBuffer.allocateDirect(Frames.HEADER_LENGTH + TradeEncoder.BLOCK_LENGTH);
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            long endNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
            for (long startNs = System.nanoTime(); endNs - startNs > 0; startNs = System.nanoTime()) {
                channel.write(bytes.clear());
                channel.force(false);
                latencies.recordValue(System.nanoTime() - startNs);
            }
        }
        return latencies;
    }
}
