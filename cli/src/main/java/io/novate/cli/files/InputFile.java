package io.novate.cli.files;

import io.novate.codecs.Sha256;
import io.novate.risk.history.InputFileException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A user's file, which can be read as often as need be, even if it came from a pipe. */
final class InputFile implements AutoCloseable {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final int SNIFFED_BYTES = 4;

    final Path name;
    final Path bytes;

    private final boolean copied;
    private final String start;
    private final @Nullable Charset stated;
    private @Nullable Charset charset;

    InputFile(Path file, @Nullable Charset stated) throws IOException {
        this.stated = stated;
        name = file;
        if (Files.isDirectory(file)) {
            throw new IOException("it is a directory");
        }
        try (InputStream in = Files.newInputStream(file)) {
            copied = !Files.isRegularFile(file);
            bytes = copied ? Files.createTempFile("novate-input", null) : file;
            if (copied) {
                try (OutputStream out = Files.newOutputStream(bytes)) {
                    in.transferTo(out);
                }
            }
        }
        try (InputStream in = Files.newInputStream(bytes)) {
            start = HexFormat.of().formatHex(in.readNBytes(SNIFFED_BYTES));
        }
    }

    static String whyUnreadable(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }

    boolean isWorkbook() {
        return start.equals("504b0304");
    }

    MessageDigest hash() throws IOException {
        MessageDigest digest = Sha256.create();
        try (InputStream in = new DigestInputStream(Files.newInputStream(bytes), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return digest;
    }

    /**
     * Whether it is in a code page that nobody has named. Those all agree on ASCII, so it is read all the same, and
     * only a cell that is needed and is not ASCII makes the user say which.
     */
    boolean isOfUnknownCodePage() {
        return stated == null && StandardCharsets.ISO_8859_1.equals(charset);
    }

    BufferedReader text() throws IOException {
        if (isWorkbook() || start.equals("d0cf11e0")) {
            throw new InputFileException(
                    name + ":1",
                    "BAD_SYNTAX",
                    "this is not text that can be read; save it as text, as CSV, or as .xlsx named for its kind");
        }
        charset = charset == null ? detect() : charset;
        BufferedReader text =
                new BufferedReader(new LineLimitedReader(new InputStreamReader(Files.newInputStream(bytes), charset)));
        text.mark(1);
        if (text.read() != BYTE_ORDER_MARK) {
            text.reset();
        }
        return text;
    }

    /** A byte order mark is believed before the user is. */
    private Charset detect() throws IOException {
        if (start.matches("fffe.*|(?!00)..00(?!00)..00")) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.matches("feff.*|00(?!00)..00(?!00)..")) {
            return StandardCharsets.UTF_16BE;
        }
        if (start.startsWith("efbbbf") || stated != null) {
            return stated == null || start.startsWith("efbbbf") ? StandardCharsets.UTF_8 : stated;
        }
        try (Reader strict = Files.newBufferedReader(bytes)) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException other) {
            return StandardCharsets.ISO_8859_1;
        }
    }

    @Override
    public void close() throws IOException {
        if (copied) {
            Files.deleteIfExists(bytes);
        }
    }
}
