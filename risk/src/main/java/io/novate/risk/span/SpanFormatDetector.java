package io.novate.risk.span;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Detects a file's compression, encoding and format from its content, because exchanges name files differently. */
final class SpanFormatDetector {
    private static final int PEEK = 1024;
    private static final String FORMATS = "XML (.spn), or expanded positional (.pa2) that starts with its record 0";

    private SpanFormatDetector() {}

    static SpanContents read(InputStream bytes, int rateSet) throws IOException {
        PushbackInputStream in = new PushbackInputStream(bytes, PEEK);
        String start = peek(in);
        SpanContents read;
        if (start.startsWith("PK")) {
            read = readZip(in, rateSet);
        } else if (start.startsWith("\u001f\u008b")) {
            try (InputStream plain = new GZIPInputStream(in)) {
                read = readText(plain, rateSet);
            }
        } else {
            read = readText(in, rateSet);
        }
        if (read == null) {
            throw SpanException.syntax(1, "no SPAN file was found here; give " + FORMATS + ", or a zip of one");
        }
        return read;
    }

    private static @Nullable SpanContents readZip(InputStream in, int rateSet) throws IOException {
        SpanContents found = null;
        try (ZipInputStream zip = new ZipInputStream(in, StandardCharsets.ISO_8859_1)) {
            while (hasEntry(zip)) {
                SpanContents read = readText(zip, rateSet);
                if (read != null && found != null) {
                    throw SpanException.syntax(1, "the zip holds several SPAN files; unzip it and name one");
                }
                found = read == null ? found : read;
            }
        }
        return found;
    }

    private static boolean hasEntry(ZipInputStream zip) throws IOException {
        try {
            return zip.getNextEntry() != null;
        } catch (IllegalArgumentException e) {
            throw new IOException("the zip's headers are damaged", e);
        }
    }

    /**
     * Reads an uncompressed file, or returns null if it is not SPAN. Unless it starts with a UTF-16 byte order mark, it
     * is decoded as Latin-1, which cannot fail: real files declare UTF-8 but are not valid UTF-8. This is safe because
     * codes and numbers are ASCII, and names are not used.
     */
    private static @Nullable SpanContents readText(InputStream bytes, int rateSet) throws IOException {
        PushbackInputStream in = new PushbackInputStream(bytes, PEEK) {
            @Override
            public void close() {
                // Stay open: the XML parser closes its input, but a zip may have more entries to read.
            }
        };
        String start = peek(in);
        Charset charset = StandardCharsets.ISO_8859_1;
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            in.skipNBytes(3);
        } else if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            charset = StandardCharsets.UTF_16;
        }
        String text = new String(peek(in).getBytes(StandardCharsets.ISO_8859_1), charset).stripLeading();
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset));
        if (text.startsWith("<")) {
            return XmlReader.read(reader, rateSet);
        }
        return text.startsWith("0 ") ? PositionalReader.read(reader) : null;
    }

    private static String peek(PushbackInputStream in) throws IOException {
        byte[] start = in.readNBytes(PEEK);
        in.unread(start);
        return new String(start, StandardCharsets.ISO_8859_1);
    }
}
