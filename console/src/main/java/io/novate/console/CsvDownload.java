package io.novate.console;

import io.novate.console.view.Table;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.agrona.CloseHelper;

/**
 * Writes a table to a temporary CSV file, so that a large table does not fill the heap and a slow download does not
 * block the replica.
 */
final class CsvDownload {
    private CsvDownload() {}

    /** Returns the table's CSV. The temporary file is deleted when the stream is closed. */
    static InputStream of(Table table) {
        FileChannel file = null;
        try {
            file = FileChannel.open(
                    Files.createTempFile("novate-table", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            PrintWriter out = new PrintWriter(new BufferedWriter(Channels.newWriter(file, StandardCharsets.UTF_8)));
            table.writeCsv(line -> out.append(line).append('\n'));
            if (out.checkError()) {
                throw new IOException("a temporary file cannot be written");
            }
            InputStream content = Channels.newInputStream(file.position(0));
            file = null;
            return content;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            CloseHelper.quietClose(file);
        }
    }
}
