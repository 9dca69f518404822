package io.novate.journal;

import io.novate.codecs.Sha256;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Records which of the journal's oldest segments have been moved to an archive folder, and where that folder is.
 *
 * @param segment the number of the last archived segment, or 0 if there is none
 * @param sequence the sequence number of the last archived command
 * @param digest the journal's digest up to and including that command, in hexadecimal
 */
record ArchiveIndex(int segment, long sequence, String digest, Path folder) {
    private static final Pattern TEXT =
            Pattern.compile("segment=(\\d{1,8}) sequence=(\\d{1,18}) digest=(\\p{XDigit}{64}) folder=(.+)");

    static ArchiveIndex read(DataDirectory directory) {
        Path file = directory.archiveFile();
        if (Files.notExists(file)) {
            return new ArchiveIndex(0, 0, "00".repeat(Sha256.LENGTH), directory.journal());
        }
        Matcher fields = ChecksummedLine.read(file, TEXT);
        return new ArchiveIndex(
                Integer.parseInt(fields.group(1)),
                Long.parseLong(fields.group(2)),
                fields.group(3),
                Path.of(fields.group(4)));
    }

    void write(DataDirectory directory) {
        ChecksummedLine.write(
                directory.archiveFile(),
                "segment=" + segment + " sequence=" + sequence + " digest=" + digest + " folder=" + folder);
    }
}
