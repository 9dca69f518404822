package io.novate.server;

import io.novate.engine.Memory;
import io.novate.journal.JournalWriter;

/**
 * How the pipeline runs. No setting changes what a journal replays to.
 *
 * @param snapshotEvery take a snapshot after this many commands, besides those at closes and stops; 0 for none
 * @param spin whether idle threads spin, for lower latency on a machine with cores to spare
 * @param segmentBytes the size beyond which the journal starts a new segment
 * @param memory what the market may take before a server lowers its limits
 */
public record PipelineSettings(long snapshotEvery, boolean spin, long segmentBytes, Meter meter, Memory memory) {
    public static final PipelineSettings DEFAULT = new PipelineSettings(0, false, JournalWriter.DEFAULT_SEGMENT_BYTES);

    public PipelineSettings(long snapshotEvery, boolean spin, long segmentBytes) {
        this(snapshotEvery, spin, segmentBytes, Meter.NONE, Memory.UNLIMITED);
    }

    public PipelineSettings with(Meter other) {
        return new PipelineSettings(snapshotEvery, spin, segmentBytes, other, memory);
    }

    public PipelineSettings with(Memory other) {
        return new PipelineSettings(snapshotEvery, spin, segmentBytes, meter, other);
    }
}
