package io.novate.risk.span;

import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Streams through an XML file, keeping only the elements that are asked for. It never reads a DTD or an entity. */
final class XmlCursor {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_TEXT = 4096;

    private final XMLStreamReader xml;
    private int depth;

    /** Reads the element that the cursor has just entered, and returns it, or null if it need not be kept. */
    interface Visitor {
        @Nullable
        XmlElement visit(String name) throws XMLStreamException;
    }

    /** Moves to the root element. */
    XmlCursor(Reader text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Newer JDKs count each "&amp;" against these limits. Removing them is safe: with no DTD, nothing else expands.
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
        xml = factory.createXMLStreamReader(new DoctypeRejectingReader(text));
        int event = xml.next();
        while (event != XMLStreamConstants.START_ELEMENT) {
            event = xml.next();
        }
    }

    String name() {
        return xml.getLocalName();
    }

    long line() {
        return Math.max(1, xml.getLocation().getLineNumber());
    }

    /** Reads the current element with all its descendants. */
    XmlElement readElement() throws XMLStreamException {
        return readChildren(name -> readElement());
    }

    /** Skips the current element. It returns null, so that a {@link Visitor} can return its result. */
    @Nullable
    XmlElement skip() throws XMLStreamException {
        readChildren(name -> skip());
        return null;
    }

    /** Reads the current element, and keeps the children that the visitor returns. */
    XmlElement readChildren(Visitor visitor) throws XMLStreamException {
        String name = name();
        long line = line();
        if (++depth > MAX_DEPTH) {
            throw SpanException.syntax(line, "elements are nested deeper than in any SPAN file");
        }
        List<XmlElement> children = new ArrayList<>();
        String text = "";
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                XmlElement child = visitor.visit(name());
                if (child != null) {
                    children.add(child);
                }
            } else if (xml.isCharacters() && !(text.isEmpty() && xml.isWhiteSpace()) && text.length() <= MAX_TEXT) {
                text = text.concat(xml.getText());
            }
        }
        depth--;
        // Truncated text gets "..." at its end, so that it cannot be parsed as a number.
        return new XmlElement(name, line, text.length() > MAX_TEXT ? text + "..." : text.strip(), children);
    }

    /** Reads to the end, so that a second document or a zip's bad checksum is noticed. */
    void finish() throws XMLStreamException {
        while (xml.hasNext()) {
            xml.next();
        }
    }
}
