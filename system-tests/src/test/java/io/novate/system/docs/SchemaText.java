package io.novate.system.docs;

import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.MessageType.Category;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * The schema's names and descriptions, read from its XML. The schema that the program loads keeps neither the names of
 * types nor the descriptions of enum values.
 *
 * @param enums the values of each enum, by the enum's name
 */
record SchemaText(List<Message> messages, Map<String, List<Value>> enums) {
    /** A command, an answer, an event or a session message. */
    record Message(String name, int templateId, String description, List<Key> keys) {
        String verb() {
            return KebabCase.of(name);
        }
    }

    /** A field, under the name that the text form gives it. */
    record Key(String name, String type, boolean optional, String description) {}

    /** One value of an enum. */
    record Value(String name, String code, String description) {}

    static SchemaText parse(String xml) throws IOException, ParserConfigurationException, SAXException {
        Element root = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml)))
                .getDocumentElement();
        return new SchemaText(
                within(root, "sbe:message").map(SchemaText::message).toList(),
                within(root, "enum").collect(Collectors.toMap(type -> type.getAttribute("name"), SchemaText::values)));
    }

    List<Message> messagesOf(Category category) {
        return messages.stream()
                .filter(message -> Category.of(message.templateId()) == category)
                .toList();
    }

    private static Message message(Element message) {
        return new Message(
                message.getAttribute("name"),
                Integer.parseInt(message.getAttribute("id")),
                message.getAttribute("description"),
                within(message, "*").map(SchemaText::key).toList());
    }

    private static Key key(Element field) {
        String alias = field.getAttribute("semanticType");
        return new Key(
                alias.isEmpty() ? KebabCase.of(field.getAttribute("name")) : alias,
                field.getAttribute("type"),
                field.getAttribute("presence").equals("optional"),
                field.getAttribute("description"));
    }

    private static List<Value> values(Element type) {
        return within(type, "validValue")
                .map(value -> new Value(
                        value.getAttribute("name"), value.getTextContent(), value.getAttribute("description")))
                .toList();
    }

    private static Stream<Element> within(Element parent, String tag) {
        NodeList found = parent.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength()).mapToObj(index -> (Element) found.item(index));
    }
}
