package io.novate.codecs.schema;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.KebabCase;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** One message of the schema: its verb and its fields. */
public final class MessageType {
    private final int templateId;
    private final String verb;
    private final String description;
    private final int sinceVersion;
    private final Field[] fields;
    private final Map<String, Field> fieldsByKey = new LinkedHashMap<>();
    private final @Nullable String textKey;
    private final byte[] blank;

    /** The purpose of a message. Each category has its own range of template ids. */
    public enum Category {
        SESSION,
        COMMAND,
        ANSWER,
        EVENT;

        public static Category of(int templateId) {
            if (templateId < 100) {
                return SESSION;
            }
            if (templateId < 500) {
                return COMMAND;
            }
            return templateId < 600 ? ANSWER : EVENT;
        }
    }

    MessageType(
            int templateId,
            String verb,
            String description,
            int sinceVersion,
            int blockLength,
            List<Field> fields,
            @Nullable String textKey) {
        this.templateId = templateId;
        this.verb = verb;
        this.description = description;
        this.sinceVersion = sinceVersion;
        this.fields = fields.toArray(Field[]::new);
        this.textKey = textKey;
        this.blank = new byte[blockLength];
        for (Field field : fields) {
            fieldsByKey.put(field.key(), field);
            field.write(null, new UnsafeBuffer(blank), 0);
        }
    }

    public int templateId() {
        return templateId;
    }

    public String verb() {
        return verb;
    }

    public String description() {
        return description;
    }

    public Category category() {
        return Category.of(templateId);
    }

    public Collection<Field> fields() {
        return Collections.unmodifiableCollection(fieldsByKey.values());
    }

    public @Nullable Field field(String key) {
        return fieldsByKey.get(key);
    }

    /** Adds a frame in which every value is absent, and returns the offset of its block. */
    public int addBlank(FrameBuffer frames) {
        int block = frames.add(templateId, blank.length);
        System.arraycopy(blank, 0, frames.bytes(), block, blank.length);
        return block;
    }

    /**
     * Shortens a valid frame to the oldest schema version that holds its values, and returns its new length. An older
     * server can then read it, and a trade that names no members is 64 bytes shorter.
     */
    public int shorten(byte[] bytes, int frame) {
        int count = fields.length;
        while (count > 0 && fields[count - 1].sinceVersion() > 0 && fields[count - 1].isAbsent(bytes, frame)) {
            count--;
        }
        int version = count == 0 ? 0 : fields[count - 1].sinceVersion();
        while (count < fields.length && fields[count].sinceVersion() == version) {
            count++;
        }
        int blockLength = count == 0 ? 0 : fields[count - 1].end();
        Frames.putHeaders(bytes, frame, templateId, blockLength, Math.max(version, sinceVersion));
        return Frames.HEADER_LENGTH + blockLength;
    }

    /**
     * Names the part of a frame that a schema version lacks: its verb, or the first such key that has a value. Returns
     * null if there is none.
     */
    public @Nullable String partNewerThan(int version, UnsafeBuffer buffer, int frame) {
        if (sinceVersion > version) {
            return verb;
        }
        return Stream.of(fields)
                .filter(field -> field.sinceVersion() > version && field.read(buffer, frame) != null)
                .map(field -> verb + " with " + field.key())
                .findFirst()
                .orElse(null);
    }

    /** Throws {@link BadInputException} if a key is unknown to this message, or if a required key is missing. */
    public void checkKeys(Set<String> keys) {
        for (String key : keys) {
            if (!fieldsByKey.containsKey(key)) {
                throw new BadInputException(
                        BadInputException.Problem.UNKNOWN_KEY,
                        verb + " has no key " + TextLine.excerpt(key)
                                + KebabCase.nearest(key, fieldsByKey.keySet())
                                        .map(near -> " (did you mean " + near + "?)")
                                        .orElse("")
                                + "; its keys are " + String.join(", ", fieldsByKey.keySet()));
            }
        }
        for (Field field : fields) {
            if (!field.isOptional() && !keys.contains(field.key())) {
                throw new BadInputException(
                        BadInputException.Problem.MISSING_KEY, verb + " needs a value for " + field.key());
            }
        }
    }

    /** Adds a frame with these values. After a {@link BadInputException} the caller must discard the frames. */
    public void encode(Map<String, String> values, FrameBuffer frames) {
        checkKeys(values.keySet());
        int block = frames.add(templateId, blank.length);
        for (Field field : fields) {
            field.write(values.get(field.key()), frames.buffer(), block);
        }
        frames.endLastAt(shorten(frames.bytes(), frames.last()));
    }

    /** Returns the values that are present in a frame of this type, in the schema's order. */
    public TextLine decode(UnsafeBuffer buffer, int frame) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Field field : fields) {
            String value = field.read(buffer, frame);
            if (value != null) {
                values.put(field.key(), value);
            }
        }
        if (textKey != null) {
            int text = frame + Frames.HEADER_LENGTH + Frames.blockLength(buffer, frame);
            values.put(textKey, buffer.getStringUtf8(text, ByteOrder.LITTLE_ENDIAN));
        }
        return new TextLine(verb, values);
    }

    /**
     * Checks a client's frame of this type. Returns a description of the first error, or null if there is none. Clients
     * send no variable-length text, so the frame must end with its fixed block.
     */
    @Nullable
    String shapeError(UnsafeBuffer buffer, int frame) {
        int version = Frames.version(buffer, frame);
        if (version < sinceVersion) {
            return verb + " needs schema version " + sinceVersion + " in its header, not " + version;
        }
        int count = fields.length;
        while (count > 0 && fields[count - 1].sinceVersion() > version) {
            count--;
        }
        int blockLength = count == 0 ? 0 : fields[count - 1].end();
        if (Frames.blockLength(buffer, frame) != blockLength
                || Frames.length(buffer, frame) != Frames.HEADER_LENGTH + blockLength) {
            return verb + " has a block of " + blockLength + " bytes and a frame of "
                    + (Frames.HEADER_LENGTH + blockLength) + ", not " + Frames.blockLength(buffer, frame) + " and "
                    + Frames.length(buffer, frame);
        }
        byte[] bytes = buffer.byteArray();
        int block = buffer.wrapAdjustment() + frame + Frames.HEADER_LENGTH;
        for (int i = 0; i < count; i++) {
            if (!fields[i].isValid(bytes, block)) {
                return verb + ": " + fields[i].describeError(bytes, block);
            }
        }
        return null;
    }
}
