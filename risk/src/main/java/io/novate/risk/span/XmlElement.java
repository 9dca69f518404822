package io.novate.risk.span;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An XML element that is small enough to hold in memory with its children. An empty element counts as absent. */
record XmlElement(String name, long line, String text, List<XmlElement> children) {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][+-]?\\d\\d?)?");
    private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");

    boolean isEmpty() {
        return text.isEmpty() && children.stream().allMatch(XmlElement::isEmpty);
    }

    List<XmlElement> all(String child) {
        return children.stream().filter(element -> element.name.equals(child)).toList();
    }

    /** Returns the child with this name, or null. Two such children are an error, since either might be meant. */
    @Nullable
    XmlElement find(String child) {
        XmlElement found = null;
        for (XmlElement element : children) {
            if (element.name.equals(child) && !element.isEmpty()) {
                if (found != null) {
                    throw SpanException.syntax(element.line, "<" + name + "> has <" + child + "> twice; remove one");
                }
                found = element;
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

    /** Returns a child's text, or an empty string if there is no such child. */
    String textOf(String child) {
        XmlElement found = find(child);
        return found == null ? "" : found.text;
    }

    @Nullable
    BigDecimal numberOf(String child) {
        XmlElement found = find(child);
        return found == null ? null : found.number();
    }

    boolean flag(String child, boolean defaultValue) {
        XmlElement found = find(child);
        if (found == null) {
            return defaultValue;
        }
        return switch (found.text.toLowerCase(Locale.ROOT)) {
            case "1", "true" -> true;
            case "0", "false" -> false;
            default -> throw found.badValue("1 or 0");
        };
    }

    BigDecimal number() {
        if (!NUMBER.matcher(text).matches()) {
            throw badValue("a number such as -1234.5");
        }
        return new BigDecimal(text);
    }

    int integer() {
        if (!WHOLE.matcher(text).matches()) {
            throw badValue("a whole number");
        }
        return Integer.parseInt(text);
    }

    ContractPeriod period() {
        return ContractPeriod.parse(text, line, "<" + name + ">");
    }

    /** Returns the children with this name in a rate set. A child that names no rate set belongs to every set. */
    List<XmlElement> inRateSet(String child, int rateSet) {
        return all(child).stream()
                .filter(element -> !element.isEmpty()
                        && (element.find("r") == null || element.get("r").integer() == rateSet))
                .toList();
    }

    /** Returns the one child with this name in a rate set, or null. Two such children are an error. */
    @Nullable
    XmlElement findInRateSet(String child, int rateSet) {
        return new XmlElement(name, line, text, inRateSet(child, rateSet)).find(child);
    }

    SpanException badValue(String expected) {
        return SpanException.value(line, "<" + name + ">", expected, text);
    }
}
