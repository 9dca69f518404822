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

/** Reads and writes a file that holds one line of text, followed by the CRC32C of that text. */
final class ChecksummedLine {
    private static final String REMEDY = "; restore the data directory from a backup";
    private static final Pattern LINE = Pattern.compile("(.*) crc=(\\w+)\n");

    private ChecksummedLine() {}

    static Matcher read(Path file, Pattern content) {
        Matcher line;
        try {
            line = LINE.matcher(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
        } catch (NoSuchFileException e) {
            throw DataException.damaged(file, "the file is missing" + REMEDY);
        } catch (IOException e) {
            throw DataException.cannotRead(file, e);
        }
        Matcher fields =
                content.matcher(line.matches() && checksum(line.group(1)).equals(line.group(2)) ? line.group(1) : "");
        if (!fields.matches()) {
            throw DataException.damaged(file, "the checksum is wrong" + REMEDY);
        }
        return fields;
    }

    static void write(Path file, String text) {
        DurableFiles.replace(file, text + " crc=" + checksum(text) + "\n");
    }

    private static String checksum(String text) {
        CRC32C crc = new CRC32C();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
