package io.novate.codecs.schema;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.KebabCase;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import uk.co.real_logic.sbe.PrimitiveType;
import uk.co.real_logic.sbe.ir.Ir;
import uk.co.real_logic.sbe.ir.IrDecoder;
import uk.co.real_logic.sbe.ir.Signal;
import uk.co.real_logic.sbe.ir.Token;

/** Reads the intermediate representation that sbe-tool makes of the schema. */
final class SchemaLoader {
    private SchemaLoader() {}

    static List<MessageType> load() {
        try (InputStream resource = requireNonNull(SchemaLoader.class.getResourceAsStream("/novate.sbeir"));
                IrDecoder decoder = new IrDecoder(ByteBuffer.wrap(resource.readAllBytes()))) {
            Ir ir = decoder.decode();
            return ir.messages().stream()
                    .map(SchemaLoader::message)
                    .sorted(Comparator.comparingInt(MessageType::templateId))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static MessageType message(List<Token> tokens) {
        List<Field> fields = new ArrayList<>();
        String textKey = null;
        for (int i = 1; i < tokens.size() - 1; i += tokens.get(i).componentTokenCount()) {
            Token token = tokens.get(i);
            String alias = token.encoding().semanticType();
            String key = alias == null || alias.isEmpty() ? KebabCase.of(token.name()) : alias;
            if (token.signal() == Signal.BEGIN_VAR_DATA) {
                textKey = key;
            } else {
                List<Token> type = tokens.subList(i + 1, i + token.componentTokenCount() - 1);
                fields.add(new Field(
                        key,
                        description(token),
                        type.get(0).offset(),
                        type(type),
                        token.isOptionalEncoding(),
                        token.version()));
            }
        }
        Token message = tokens.get(0);
        return new MessageType(
                message.id(),
                KebabCase.of(message.name()),
                description(message),
                message.version(),
                message.encodedLength(),
                fields,
                textKey);
    }

    private static String description(Token token) {
        return Objects.requireNonNullElse(token.description(), "");
    }

    private static FieldType type(List<Token> tokens) {
        Token first = tokens.get(0);
        if (first.signal() == Signal.BEGIN_ENUM) {
            Map<Integer, String> words = new HashMap<>();
            for (Token value : tokens.subList(1, tokens.size() - 1)) {
                words.put((int) value.encoding().constValue().longValue(), KebabCase.of(value.name()));
            }
            return new EnumType(first.encodedLength(), words);
        }
        if (first.signal() == Signal.BEGIN_COMPOSITE) {
            return new DecimalType(
                    tokens.get(1).arrayLength(), first.applicableTypeName().equals("DecimalList"));
        }
        PrimitiveType primitive = first.encoding().primitiveType();
        return switch (primitive) {
            case CHAR -> new AsciiType(first.encodedLength());
            case UINT8 -> new BytesType(first.encodedLength());
            case INT32 -> new DateType();
            case UINT64 -> new TimeType();
            case INT64 -> new CountType();
            default -> throw new IllegalStateException("no text form for " + first.name());
        };
    }
}
