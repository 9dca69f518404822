package io.novate.risk.span;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the expanded unpacked positional format, and passes each record to its reader. The header must be first, and
 * the two records of a risk array must be in order. Other records may come in any order.
 */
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
        return new PositionalReader(text).readFile();
    }

    private SpanContents readFile() throws IOException {
        PositionalRecord header = nextRecord();
        while (header != null && header.record().isBlank()) {
            header = nextRecord();
        }
        if (header == null || !header.text(36, 37).equals("U2")) {
            throw SpanException.syntax(
                    line,
                    "the header lacks U2 in columns 36-37; of the positional formats only expanded unpacked is read");
        }
        contents.date = ContractPeriod.parseDate(header.text(9, 16), line, "the business date in columns 9-16");
        // Descriptions of the format disagree on the order of these two flags, so they are recognised by letter.
        String flags = header.text(38, 39);
        if (flags.contains("G")) {
            contents.warnings.add(SpanWarning.notApplied(
                    line, header.text(3, 8), "the file asks for gross margin, but the account's type decides"));
        }
        PositionalChargeReader charges = new PositionalChargeReader(contents, families, flags.contains("Y"));
        for (PositionalRecord record = nextRecord(); record != null; record = nextRecord()) {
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
            case "2" -> charges.readCommodity(record);
            case "3" -> charges.readIntraTiers(record);
            case "C" -> charges.readTierSpread(record);
            case "E" -> charges.readSeriesSpread(record);
            case "4" -> charges.readSpotAndMinimum(record);
            case "S" -> charges.readOtherTiers(record);
            case "6" -> charges.readCredit(record);
            case "P" -> families.readPriceConversion(record);
            case "B" -> families.readSeries(record);
            case "V" -> families.readAdjustment(record);
            case "81", "83" -> families.readFirstHalf(record);
            case "82", "84" -> families.readSecondHalf(record);
            default -> {
                // New record types are added to the format over time, and readers are expected to skip unknown ones.
            }
        }
    }

    /** Reads the next line, or returns null at the end. Unlike {@code readLine}, it limits the line's length. */
    private @Nullable PositionalRecord nextRecord() throws IOException {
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
