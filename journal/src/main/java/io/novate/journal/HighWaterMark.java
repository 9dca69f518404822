package io.novate.journal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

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

    private static final Pattern TEXT = Pattern.compile(
            "(format=(\\d{1,9}) sequence=(\\d{1,18}) segment=(\\d{1,8}) clean=(true|false).*) crc=(\\w+)\n");

    static HighWaterMark read(DataDirectory directory) {
        Path file = directory.markFile();
        Matcher fields;
        try {
            fields = TEXT.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
        } catch (NoSuchFileException e) {
            throw DataException.damaged(file, "the file is missing; restore the data directory from a backup");
        } catch (IOException e) {
            throw DataException.cannotRead(file, e);
        }
        if (!fields.matches() || !checksum(fields.group(1)).equals(fields.group(6))) {
            throw DataException.damaged(file, "the checksum is wrong; restore the data directory from a backup");
        }
        if (Integer.parseInt(fields.group(2)) > FORMAT) {
            throw DataException.newer(file, "format " + fields.group(2));
        }
        return new HighWaterMark(
                Long.parseLong(fields.group(3)),
                Integer.parseInt(fields.group(4)),
                Boolean.parseBoolean(fields.group(5)));
    }

    void write(DataDirectory directory) {
        String text = "format=" + FORMAT + " sequence=" + sequence + " segment=" + segment + " clean=" + clean;
        DurableFiles.replace(directory.markFile(), text + " crc=" + checksum(text) + "\n");
    }

    private static String checksum(String text) {
        CRC32C crc = new CRC32C();
        crc.update(text.getBytes(StandardCharsets.ISO_8859_1));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
