package io.novate.risk.span;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outline of the expanded unpacked format. Apart from the header and pairs of arrays, order does not matter. */
final class PositionalReader {
    private static final int MAX_LINE = 4096;

    private final SpanContents contents = new SpanContents();
    private final PositionalFamilyReader families = new PositionalFamilyReader();
    private final Reader text;
    private final char[] buffer = new char[16 * MAX_LINE];
    private int position;
    private int limit;
    private long line;

    private PositionalReader(Reader text) {
        this.text = text;
    }

    static SpanContents read(Reader text) throws IOException {
        return new PositionalReader(text).file();
    }

    private SpanContents file() throws IOException {
        PositionalRecord header = next();
        while (header != null && header.record().isBlank()) {
            header = next();
        }
        if (header == null || !header.text(36, 37).equals("U2")) {
            throw SpanException.syntax(
                    line,
                    "the header lacks U2 in columns 36-37; of the positional formats only expanded unpacked is read");
        }
        contents.date = ContractPeriod.parseDate(header.text(9, 16), line, "the business date in columns 9-16");
        // Sources differ on the order of these two flags, but their letters tell them apart.
        String flags = header.text(38, 39);
        if (flags.contains("G")) {
            contents.notes.add(SpanWarning.notApplied(
                    line, header.text(3, 8), "the file asks for gross margin, but the account's type decides"));
        }
        PositionalChargeReader charges = new PositionalChargeReader(contents, families, flags.contains("Y"));
        for (PositionalRecord record = next(); record != null; record = next()) {
            dispatch(record, charges);
        }
        families.finish(contents.families);
        return contents;
    }

    private void dispatch(PositionalRecord record, PositionalChargeReader charges) {
        if (record.at(1) == ' ' && !record.record().isBlank()) {
            throw SpanException.syntax(line, "a record's type must be in column 1; remove the blanks before it");
        }
        switch (record.text(1, 2)) {
            case "0" -> throw SpanException.syntax(line, "a second header; give one day's file at a time");
            case "T" ->
                contents.exchangeRates.put(
                        List.of(record.text(3, 5), record.text(7, 9)), record.decimal(11, 20, 6, "the multiplier"));
            case "2" -> charges.commodity(record);
            case "3" -> charges.intraTiers(record);
            case "C" -> charges.tierSpread(record);
            case "E" -> charges.seriesSpread(record);
            case "4" -> charges.spotAndMinimum(record);
            case "S" -> charges.otherTiers(record);
            case "6" -> charges.credit(record);
            case "P" -> families.conversion(record);
            case "B" -> families.series(record);
            case "V" -> families.adjustment(record);
            case "81", "83" -> families.firstHalf(record);
            case "82", "84" -> families.secondHalf(record);
            default -> {
                // The format grows by new types of record, which readers are meant to pass over.
            }
        }
    }

    /** Unlike {@code readLine}, this cannot be made to hold a whole file. */
    private @Nullable PositionalRecord next() throws IOException {
        StringBuilder record = new StringBuilder(160);
        line++;
        for (int c = peek(); c >= 0; c = peek()) {
            position++;
            if (c == '\r' || c == '\n') {
                if (c == '\r' && peek() == '\n') {
                    position++;
                }
                return new PositionalRecord(line, record.toString());
            }
            if (record.length() == MAX_LINE) {
                throw SpanException.syntax(line, "the line is too long for a record; each needs a line of its own");
            }
            record.append((char) c);
        }
        return record.isEmpty() ? null : new PositionalRecord(line, record.toString());
    }

    private int peek() throws IOException {
        if (position >= limit) {
            position = 0;
            limit = text.read(buffer);
        }
        return limit < 0 ? -1 : buffer[position];
    }
}
