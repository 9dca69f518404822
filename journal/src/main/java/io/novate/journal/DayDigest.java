package io.novate.journal;

import io.novate.codecs.Sha256;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.HexFormat;

/**
 * The digest that each day's close records for auditors. Anyone who keeps {@link #digest} can later tell whether a
 * command up to that close, or a result of one, has been changed.
 *
 * @param version the rules version in force at the close
 * @param sequence the sequence number of the closing command
 * @param state the SHA-256 of the business state, in hexadecimal
 * @param journal the journal's digest up to and including the record that holds the close
 */
public record DayDigest(int version, LocalDate date, long sequence, String state, String journal) {
    /** Returns the SHA-256 of all the fields, as they are written in the day's file. */
    public String digest() {
        return HexFormat.of().formatHex(Sha256.create().digest(fields().getBytes(StandardCharsets.US_ASCII)));
    }

    String fields() {
        return "version=" + version + " date=" + date + " sequence=" + sequence + " state=" + state + " journal="
                + journal;
    }
}
