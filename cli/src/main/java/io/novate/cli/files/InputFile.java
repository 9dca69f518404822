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

/** An input file that can be read more than once. Input from a pipe is first copied to a temporary file. */
final class InputFile implements AutoCloseable {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final int SNIFFED_BYTES = 4;

    final Path name;
    final Path bytes;

    private final boolean copied;
    private final String leadingBytesHex;
    private final @Nullable Charset statedCharset;
    private @Nullable Charset charset;

    InputFile(Path file, @Nullable Charset statedCharset) throws IOException {
        this.statedCharset = statedCharset;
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
            leadingBytesHex = HexFormat.of().formatHex(in.readNBytes(SNIFFED_BYTES));
        }
    }

    static String whyUnreadable(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }

    boolean isWorkbook() {
        return leadingBytesHex.equals("504b0304");
    }

    MessageDigest hash() throws IOException {
        MessageDigest digest = Sha256.create();
        try (InputStream in = new DigestInputStream(Files.newInputStream(bytes), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return digest;
    }

    /**
     * Whether the file is not Unicode and the user has not stated its code page. Code pages agree on ASCII, so the file
     * is still read. The user must state the code page only if a cell that is needed is not ASCII.
     */
    boolean hasUnknownCodePage() {
        return statedCharset == null && StandardCharsets.ISO_8859_1.equals(charset);
    }

    BufferedReader text() throws IOException {
        if (isWorkbook() || leadingBytesHex.equals("d0cf11e0")) {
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

    /** Detects the encoding. A byte order mark takes precedence over the encoding that the user stated. */
    private Charset detect() throws IOException {
        if (leadingBytesHex.matches("fffe.*|(?!00)..00(?!00)..00")) {
            return StandardCharsets.UTF_16LE;
        }
        if (leadingBytesHex.matches("feff.*|00(?!00)..00(?!00)..")) {
            return StandardCharsets.UTF_16BE;
        }
        if (leadingBytesHex.startsWith("efbbbf") || statedCharset != null) {
            return statedCharset == null || leadingBytesHex.startsWith("efbbbf")
                    ? StandardCharsets.UTF_8
                    : statedCharset;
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
