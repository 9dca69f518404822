package io.novate.system.docs;

import java.util.Arrays;

/** The schema's types other than enums, as the reference names and explains them. */
enum ValueType {
    ID("Id", "id", "X", "1 to 32 printable ASCII characters."),
    ID_LIST("IdList", "list of ids", "X", "Up to 16 ids, with commas between them."),
    CURRENCY("CurrencyCode", "currency", "THB", "An ISO 4217 code such as `THB`, or `CNH`."),
    DATE("Date", "date", "2026-01-05", "A date such as `2026-03-27`, from 1900 to 2399."),
    TIME("Time", "time", "2026-01-05T09:00:00Z", "An instant such as `2026-03-27T09:45:00Z`."),
    COUNT("Count", "whole number", "1", "Plain digits, with a minus sign if negative, that fit 64 bits."),
    DECIMAL("Decimal", "number", "1", "A number such as `-1234.5`, of up to 18 digits, with no thousands separator."),
    DECIMAL_LIST("DecimalList", "list of numbers", "1", "Up to 16 numbers, with commas between them."),
    LOSSES("Losses", "16 numbers", "1" + ",1".repeat(15), "Exactly 16 numbers, with commas between them."),
    NOTE("Note", "note", "X", "Up to 200 printable ASCII characters. In a file, put it in double quotes."),
    TEXT("Text", "text", "X", "Any UTF-8 text.");

    private final String schemaName;
    final String label;
    /** Any well-formed value. */
    final String sample;

    final String form;

    ValueType(String schemaName, String label, String sample, String form) {
        this.schemaName = schemaName;
        this.label = label;
        this.sample = sample;
        this.form = form;
    }

    static ValueType of(String schemaName) {
        return Arrays.stream(values())
                .filter(type -> type.schemaName.equals(schemaName))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("add the type " + schemaName + " to ValueType"));
    }
}
