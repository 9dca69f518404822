package io.novate.codecs.schema;

import io.novate.codecs.Frames;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** One value in a message's fixed block. */
public final class Field {
    private final String key;
    private final String note;
    private final int offset;
    private final FieldType type;
    private final boolean optional;
    private final int sinceVersion;

    Field(String key, String note, int offset, FieldType type, boolean optional, int sinceVersion) {
        this.note = note;
        this.key = key;
        this.offset = offset;
        this.type = type;
        this.optional = optional;
        this.sinceVersion = sinceVersion;
    }

    public String key() {
        return key;
    }

    /** Describes the value and its allowed form, for help text. */
    public String description() {
        return note.isEmpty() ? type.expectation() : note + ": " + type.expectation();
    }

    /** What the value means, as the schema describes it. */
    public String meaning() {
        return note;
    }

    /** The form that the value must have, in words that can follow "must be". */
    public String expectation() {
        return type.expectation();
    }

    public boolean isOptional() {
        return optional;
    }

    public boolean isDate() {
        return type instanceof DateType;
    }

    public boolean isWholeNumber() {
        return type instanceof CountType;
    }

    public boolean isNumeric() {
        return type.isNumeric();
    }

    /** Returns the value as text, or null if it is absent or the frame's schema version does not have this field. */
    public @Nullable String read(UnsafeBuffer buffer, int frame) {
        int at = frame + Frames.HEADER_LENGTH + offset;
        boolean absent = sinceVersion > Frames.version(buffer, frame)
                || type.isAbsent(buffer.byteArray(), buffer.wrapAdjustment() + at);
        return absent ? null : type.format(buffer, at);
    }

    /**
     * Returns the value as text with no trailing zeros, so that equal values give equal text, or null if it is absent.
     */
    public @Nullable String readCanonical(UnsafeBuffer buffer, int frame) {
        return read(buffer, frame) == null ? null : type.canonical(buffer, frame + Frames.HEADER_LENGTH + offset);
    }

    void write(@Nullable String text, UnsafeBuffer buffer, int block) {
        if (text == null) {
            type.putAbsent(buffer, block + offset);
        } else if (!type.parse(text, buffer, block + offset)) {
            throw new BadInputException(
                    BadInputException.Problem.BAD_VALUE,
                    key + " must be " + type.expectation() + ", not " + TextLine.excerpt(text));
        }
    }

    /**
     * Returns whether the value is allowed, or is absent and optional. The most common types are tested by name so that
     * the JIT compiler can inline their checks. It cannot inline an interface call with seven implementations.
     */
    boolean isValid(byte[] bytes, int block) {
        int at = block + offset;
        if (type instanceof AsciiType ascii) {
            return ascii.isAbsent(bytes, at) ? optional : ascii.isValid(bytes, at);
        }
        if (type instanceof EnumType words) {
            return words.isAbsent(bytes, at) ? optional : words.isValid(bytes, at);
        }
        if (type instanceof DecimalType decimal) {
            return decimal.isAbsent(bytes, at) ? optional : decimal.isValid(bytes, at);
        }
        return type.isAbsent(bytes, at) ? optional : type.isValid(bytes, at);
    }

    /** Describes what is wrong with a value that {@link #isValid} has rejected. */
    String describeError(byte[] bytes, int block) {
        return type.isAbsent(bytes, block + offset) ? key + " is missing" : key + " must be " + type.expectation();
    }

    boolean isAbsent(byte[] bytes, int frame) {
        return sinceVersion > Frames.version(bytes, frame)
                || type.isAbsent(bytes, frame + Frames.HEADER_LENGTH + offset);
    }

    int sinceVersion() {
        return sinceVersion;
    }

    int end() {
        return offset + type.length();
    }
}
