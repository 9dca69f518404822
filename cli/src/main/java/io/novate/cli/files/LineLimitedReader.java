package io.novate.cli.files;

import java.io.IOException;
import java.io.Reader;

/** A reader that fails on a line longer than a limit, so that a file with no line breaks cannot exhaust memory. */
final class LineLimitedReader extends Reader {
    static final int MAX_LENGTH = 65_536;

    private final Reader text;
    private long line = 1;
    private int length;

    /** Thrown when a line is longer than the limit. */
    static final class TooLong extends IOException {
        private static final long serialVersionUID = 1;

        final long line;

        TooLong(long line) {
            super("a line may have " + MAX_LENGTH + " characters; check that this is the right file");
            this.line = line;
        }
    }

    LineLimitedReader(Reader text) {
        this.text = text;
    }

    @Override
    public int read(char[] into, int offset, int maxLength) throws IOException {
        int read = text.read(into, offset, maxLength);
        for (int i = offset; i < offset + read; i++) {
            line += into[i] == '\n' ? 1 : 0;
            length = into[i] == '\n' || into[i] == '\r' ? 0 : length + 1;
            if (length > MAX_LENGTH) {
                throw new TooLong(line);
            }
        }
        return read;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
