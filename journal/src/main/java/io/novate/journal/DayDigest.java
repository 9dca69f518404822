package io.novate.journal;

import io.novate.codecs.Sha256;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.HexFormat;

/**
 * What a close records for auditors. Whoever keeps {@link #digest} can later tell whether any command up to that close,
 * or any result of one, has been changed.
 *
 * @param sequence the place of the close in the journal
 * @param state the SHA-256 of the business state, in hexadecimal
 * @param journal the journal's digest through the record that holds the close
 */
public record DayDigest(int version, LocalDate date, long sequence, String state, String journal) {
    /** The SHA-256 of the other fields, as they are written. */
    public String digest() {
        return HexFormat.of().formatHex(Sha256.create().digest(fields().getBytes(StandardCharsets.US_ASCII)));
    }

    String fields() {
        return "version=" + version + " date=" + date + " sequence=" + sequence + " state=" + state + " journal="
                + journal;
    }
}
