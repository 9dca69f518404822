package io.novate.system.compatibility.recording;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.schema.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import uk.co.real_logic.sbe.ir.Encoding;
import uk.co.real_logic.sbe.ir.Ir;
import uk.co.real_logic.sbe.ir.IrDecoder;
import uk.co.real_logic.sbe.ir.Signal;
import uk.co.real_logic.sbe.ir.Token;

/**
 * Lists all that decides the bytes of a message: the header, and each message, field, type and enum value. A line is a
 * kind, a name, and then {@code key=value} pairs.
 */
public final class SchemaListing {
    private final Set<String> types = new LinkedHashSet<>();
    private final List<String> messages = new ArrayList<>();

    private SchemaListing() {}

    /** Lists the schema of the build on the class path. */
    public static List<String> lines() throws IOException {
        try (InputStream resource = requireNonNull(Schema.class.getResourceAsStream("/novate.sbeir"));
                IrDecoder decoder = new IrDecoder(ByteBuffer.wrap(resource.readAllBytes()))) {
            return lines(decoder.decode());
        }
    }

    public static List<String> lines(Ir schema) {
        SchemaListing listing = new SchemaListing();
        listing.addType(schema.headerStructure().tokens());
        schema.messages().stream()
                .sorted(Comparator.comparingInt(tokens -> tokens.get(0).id()))
                .forEach(listing::addMessage);
        List<String> lines = new ArrayList<>();
        lines.add("schema " + schema.id() + " order=" + schema.byteOrder());
        lines.add("version schema is=" + schema.version());
        lines.addAll(listing.types);
        lines.addAll(listing.messages);
        return lines;
    }

    private void addMessage(List<Token> tokens) {
        Token message = tokens.get(0);
        messages.add("message " + message.name() + " id=" + message.id());
        messages.add("block " + message.name() + " length=" + message.encodedLength());
        for (int i = 1; i < tokens.size() - 1; i += tokens.get(i).componentTokenCount()) {
            Token member = tokens.get(i);
            if (member.signal() == Signal.BEGIN_GROUP) {
                throw new IllegalArgumentException(message.name() + " has a repeating group, which is not listed yet");
            }
            List<Token> type = tokens.subList(i + 1, i + member.componentTokenCount() - 1);
            addType(type);
            String alias = member.encoding().semanticType();
            String line = message.name() + "." + member.name() + " id=" + member.id() + " type="
                    + type.get(0).applicableTypeName() + " since=" + member.version()
                    + (alias == null || alias.isEmpty() ? "" : " key=" + alias);
            // Text of variable length follows the block, so it has no offset of its own.
            messages.add(
                    member.signal() == Signal.BEGIN_VAR_DATA
                            ? "data " + line
                            : "field " + line + " offset=" + type.get(0).offset() + " size="
                                    + type.get(0).encodedLength() + " optional=" + member.isOptionalEncoding());
        }
    }

    private void addType(List<Token> tokens) {
        Token type = tokens.get(0);
        String name = type.applicableTypeName();
        if (type.signal() == Signal.BEGIN_ENUM) {
            types.add("enum " + name + " layout=" + layout(type));
            tokens.subList(1, tokens.size() - 1)
                    .forEach(value -> types.add("value " + name + "." + value.name() + " code="
                            + value.encoding().constValue()));
        } else if (type.signal() == Signal.BEGIN_COMPOSITE) {
            types.add(tokens.subList(1, tokens.size() - 1).stream()
                    .map(part -> part.name() + "=" + layout(part) + "@" + part.offset())
                    .collect(Collectors.joining(" ", "type " + name + " ", "")));
        } else if (type.signal() == Signal.ENCODING) {
            types.add("type " + name + " layout=" + layout(type));
        } else {
            throw new IllegalArgumentException(name + " is of a kind that is not listed yet: " + type.signal());
        }
    }

    /** The primitive type, the length in bytes, the range of values, the absent value and the character set. */
    private static String layout(Token token) {
        Encoding encoding = token.encoding();
        String characters = encoding.characterEncoding();
        return encoding.primitiveType().primitiveName() + "," + token.encodedLength() + ","
                + encoding.applicableMinValue() + ".." + encoding.applicableMaxValue() + ","
                + encoding.applicableNullValue()
                + (characters == null || characters.isEmpty() ? "" : "," + characters);
    }
}
