package io.novate.journal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How far the journal is known to be on disk. Without it, a journal that lost its end would pass for a shorter one. It
 * is forced at each close, new segment and clean stop, and lags in between so that a batch costs one flush.
 *
 * @param sequence every command up to this one must be there
 * @param segment every segment up to this one must be there
 * @param clean whether the last writer stopped in good order
 */
public record HighWaterMark(long sequence, int segment, boolean clean) {
    /** The version of the data directory's layout and of the journal's records. */
    private static final int FORMAT = 1;

    private static final Pattern TEXT = Pattern.compile("format=(\\d{1,9}) sequence=(\\d{1,18}) segment=(\\d{1,8}) clean=(true|false).*");

static HighWaterMark read(DataDirectory directory) {
Matcher fields = CheckedLine.read(directory.markFile(), TEXT);
if (Integer.parseInt(fields.group(1)) > FORMAT) {
throw DataException.newer(directory.markFile(), "format " + fields.group(1));
}
return new HighWaterMark(Long.parseLong(fields.group(2)), Integer.parseInt(fields.group(3)), Boolean.parseBoolean(fields.group(4)));
}

void write(DataDirectory directory) {
CheckedLine.write(directory.markFile(), "format=" + FORMAT + " sequence=" + sequence + " segment=" + segment + " clean=" + clean);
}
}
