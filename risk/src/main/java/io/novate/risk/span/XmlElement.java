package io.novate.risk.span;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A small part of an XML file, held whole. An element that is empty counts as absent. */
record XmlElement(String name, long line, String text, List<XmlElement> children) {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][+-]?\\d\\d?)?");
    private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");

    boolean isEmpty() {
        return text.isEmpty() && children.stream().allMatch(XmlElement::isEmpty);
    }

    List<XmlElement> all(String child) {
        return children.stream().filter(any -> any.name.equals(child)).toList();
    }

    /** The only child of a name. A second is refused, since either might be meant. */
    @Nullable
    XmlElement find(String child) {
        XmlElement found = null;
        for (XmlElement any : children) {
            if (any.name.equals(child) && !any.isEmpty()) {
                if (found != null) {
                    throw SpanException.syntax(any.line, "<" + name + "> has <" + child + "> twice; remove one");
                }
                found = any;
            }
        }
        return found;
    }

    XmlElement get(String child) {
        XmlElement found = find(child);
        if (found == null) {
            throw new SpanException(line, "MISSING_KEY", "<" + name + "> needs a value in <" + child + ">");
        }
        return found;
    }

    /** A child's text, or nothing. */
    String textOf(String child) {
        XmlElement found = find(child);
        return found == null ? "" : found.text;
    }

    @Nullable
    BigDecimal numberOf(String child) {
        XmlElement found = find(child);
        return found == null ? null : found.number();
    }

    boolean flag(String child, boolean otherwise) {
        XmlElement found = find(child);
        if (found == null) {
            return otherwise;
        }
        return switch (found.text.toLowerCase(Locale.ROOT)) {
            case "1", "true" -> true;
            case "0", "false" -> false;
            default -> throw found.wrong("1 or 0");
        };
    }

    BigDecimal number() {
        if (!NUMBER.matcher(text).matches()) {
            throw wrong("a number such as -1234.5");
        }
        return new BigDecimal(text);
    }

    int whole() {
        if (!WHOLE.matcher(text).matches()) {
            throw wrong("a whole number");
        }
        return Integer.parseInt(text);
    }

    ContractPeriod period() {
        return ContractPeriod.parse(text, line, "<" + name + ">");
    }

    /** The children of a name that belong to a rate set. One that names no set belongs to all. */
    List<XmlElement> inSet(String child, int rateSet) {
        return all(child).stream()
                .filter(any ->
                        !any.isEmpty() && (any.find("r") == null || any.get("r").whole() == rateSet))
                .toList();
    }

    /** As {@link #inSet}, where there can be only one. */
    @Nullable
    XmlElement findInSet(String child, int rateSet) {
        return new XmlElement(name, line, text, inSet(child, rateSet)).find(child);
    }

    SpanException wrong(String expected) {
        return SpanException.value(line, "<" + name + ">", expected, text);
    }
}
