package io.novate.codecs.schema;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.Frames;
import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.MessageHeaderDecoder;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Finds message types by template id or by verb, and checks and decodes frames. Every buffer passed to this class must
 * be backed by a byte array. Thread-safe.
 */
public final class Schema {
    private static final List<MessageType> ALL = SchemaLoader.load();
    private static final @Nullable MessageType[] BY_TEMPLATE =
            new MessageType[ALL.get(ALL.size() - 1).templateId() + 1];
    private static final Map<String, MessageType> COMMANDS = new LinkedHashMap<>();

    static {
        for (MessageType type : ALL) {
            BY_TEMPLATE[type.templateId()] = type;
            if (type.category() == MessageType.Category.COMMAND) {
                COMMANDS.put(type.verb(), type);
            }
        }
    }

    private Schema() {}

    public static List<MessageType> messages() {
        return ALL;
    }

    public static Collection<MessageType> commands() {
        return Collections.unmodifiableCollection(COMMANDS.values());
    }

    public static @Nullable MessageType find(int templateId) {
        return templateId < BY_TEMPLATE.length ? BY_TEMPLATE[templateId] : null;
    }

    /** Returns the command with a verb, or throws {@link BadInputException} if there is none. */
    public static MessageType command(String verb) {
        MessageType type = COMMANDS.get(verb);
        if (type == null) {
            throw new BadInputException(
                    BadInputException.Problem.UNKNOWN_VERB,
                    "there is no command " + TextLine.excerpt(verb)
                            + KebabCase.nearest(verb, COMMANDS.keySet())
                                    .map(near -> "; did you mean " + near + "?")
                                    .orElse("; novate help lists them"));
        }
        return type;
    }

    /** Returns the text form of a valid frame. */
    public static TextLine decode(UnsafeBuffer buffer, int frame) {
        return requireNonNull(find(Frames.templateId(buffer, frame))).decode(buffer, frame);
    }

    /**
     * Checks the shape of a complete frame from a client: its headers, its length and each value. Returns a description
     * of the first error, or null if there is none.
     *
     * <p>Decoders trust what they read, so nothing is journalled without this check. It allocates only to describe an
     * error.
     */
    public static @Nullable String shapeError(UnsafeBuffer buffer, int frame) {
        if (Frames.schemaId(buffer, frame) != MessageHeaderDecoder.SCHEMA_ID) {
            return "the schema id must be " + MessageHeaderDecoder.SCHEMA_ID + ", not "
                    + Frames.schemaId(buffer, frame);
        }
        if (Frames.version(buffer, frame) > MessageHeaderDecoder.SCHEMA_VERSION) {
            return "schema version " + Frames.version(buffer, frame) + " is newer than this program's, "
                    + MessageHeaderDecoder.SCHEMA_VERSION;
        }
        MessageType type = find(Frames.templateId(buffer, frame));
        return type == null
                ? "there is no template " + Frames.templateId(buffer, frame)
                : type.shapeError(buffer, frame);
    }

    /** Checks that a frame is a command and passes {@link #shapeError}. Returns the error, or null if there is none. */
    public static @Nullable String commandShapeError(UnsafeBuffer buffer, int frame) {
        boolean command = MessageType.Category.of(Frames.templateId(buffer, frame)) == MessageType.Category.COMMAND;
        return command ? shapeError(buffer, frame) : "the message is not a command";
    }
}
