package io.novate.risk.span;

import java.io.IOException;
import java.io.Reader;

/**
 * Rejects a DOCTYPE before the XML parser sees it. The JDK's parser scans a DOCTYPE even when DTDs are off, and does
 * not fail cleanly on a malformed one.
 */
final class DoctypeRejectingReader extends Reader {
    private static final String DOCTYPE = "<!DOCTYPE";

    private final Reader text;
    private int matched;
    private long line = 1;

    DoctypeRejectingReader(Reader text) {
        this.text = text;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = text.read(buffer, offset, length);
        for (int i = offset; i < offset + count; i++) {
            char c = buffer[i];
            if (c == '\n') {
                line++;
            }
            matched = c == '<' ? 0 : matched;
            matched = c == DOCTYPE.charAt(matched) ? matched + 1 : 0;
            if (matched == DOCTYPE.length()) {
                throw SpanException.syntax(line, "a SPAN file has no DOCTYPE, and entities are never read; remove it");
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
