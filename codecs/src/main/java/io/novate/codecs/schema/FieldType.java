package io.novate.codecs.schema;

import org.agrona.concurrent.UnsafeBuffer;

/** Defines how one kind of value is stored in a message, and how it is written as text. */
sealed interface FieldType permits AsciiType, CountType, DateType, TimeType, DecimalType, EnumType, BytesType {
    int length();

    boolean isAbsent(byte[] bytes, int at);

    void putAbsent(UnsafeBuffer buffer, int offset);

    /** Returns whether this type allows a value that is present. It does not allocate. */
    boolean isValid(byte[] bytes, int at);

    /** Parses the text and writes its value. Returns false if the text is not a valid value of this type. */
    boolean parse(String text, UnsafeBuffer buffer, int offset);

    String format(UnsafeBuffer buffer, int offset);

    /** Formats a value so that equal values give the same text, however they were first written. */
    default String canonical(UnsafeBuffer buffer, int offset) {
        return format(buffer, offset);
    }

    /** Describes a valid value, in words that can follow "must be" in an error message. */
    String expectation();

    /** Returns whether the text of a value is a plain number. */
    default boolean isNumeric() {
        return false;
    }
}
