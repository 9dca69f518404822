package io.novate.codecs.schema;

import org.agrona.concurrent.UnsafeBuffer;

/** How one kind of value lies in a message and reads as text. */
sealed interface FieldType permits AsciiType, CountType, DateType, TimeType, DecimalType, EnumType, BytesType {
    int length();

    boolean isAbsent(byte[] bytes, int at);

    void putAbsent(UnsafeBuffer buffer, int offset);

    /** Whether a value that is present is one that this type allows. Does not allocate. */
    boolean isSound(byte[] bytes, int at);

    /** Writes the value that the text stands for, or returns false if it stands for none. */
    boolean parse(String text, UnsafeBuffer buffer, int offset);

    String format(UnsafeBuffer buffer, int offset);

    /** The same text for equal values, however they were spelt. */
    default String canonical(UnsafeBuffer buffer, int offset) {
        return format(buffer, offset);
    }

    /** What a value must be, in words that can follow "must be". */
    String expectation();

    /** Whether the text of a value is a plain number. */
    default boolean isNumeric() {
        return false;
    }
}
