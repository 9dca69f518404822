package io.novate.journal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Records how much of the journal is known to be on disk. Without it, a journal that had lost its end would look like a
 * valid, shorter journal. It is written at each day's close, snapshot, new segment and clean stop. It lags in between,
 * so that a batch costs only one flush.
 *
 * @param sequence every command up to this sequence number must be in the journal
 * @param segment every segment up to this number must exist
 * @param clean whether the last writer stopped cleanly
 */
public record HighWaterMark(long sequence, int segment, boolean clean) {
    /** The version of the data directory's layout and of the journal's records. */
    private static final int FORMAT = 1;

    private static final Pattern TEXT =
            Pattern.compile("format=(\\d{1,9}) sequence=(\\d{1,18}) segment=(\\d{1,8}) clean=(true|false).*");

    static HighWaterMark read(DataDirectory directory) {
        Matcher fields = ChecksummedLine.read(directory.markFile(), TEXT);
        if (Integer.parseInt(fields.group(1)) > FORMAT) {
            throw DataException.newer(directory.markFile(), "format " + fields.group(1));
        }
        return new HighWaterMark(
                Long.parseLong(fields.group(2)),
                Integer.parseInt(fields.group(3)),
                Boolean.parseBoolean(fields.group(4)));
    }

    void write(DataDirectory directory) {
        ChecksummedLine.write(
                directory.markFile(),
                "format=" + FORMAT + " sequence=" + sequence + " segment=" + segment + " clean=" + clean);
    }
}
