package io.novate.server;

import io.novate.engine.Memory;
import io.novate.journal.JournalWriter;

/**
 * The pipeline's settings. None of them changes the result of replaying a journal.
 *
 * @param snapshotEvery how many commands to apply between snapshots, in addition to the snapshots at closes and stops;
 *     0 for no additional snapshots
 * @param spin whether idle threads spin, for lower latency on a machine with spare cores
 * @param segmentBytes the size beyond which the journal starts a new segment
 * @param memory how much memory the market may use before a server lowers its limits
 */
public record PipelineSettings(
        long snapshotEvery, boolean spin, long segmentBytes, MetricsListener metrics, Memory memory) {
    public static final PipelineSettings DEFAULT = new PipelineSettings(0, false, JournalWriter.DEFAULT_SEGMENT_BYTES);

    public PipelineSettings(long snapshotEvery, boolean spin, long segmentBytes) {
        this(snapshotEvery, spin, segmentBytes, MetricsListener.NONE, Memory.UNLIMITED);
    }

    public PipelineSettings with(MetricsListener other) {
        return new PipelineSettings(snapshotEvery, spin, segmentBytes, other, memory);
    }

    public PipelineSettings with(Memory other) {
        return new PipelineSettings(snapshotEvery, spin, segmentBytes, metrics, other);
    }
}
