package io.novate.risk.span;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The outline of the XML format (4.00): its date, and each clearing organisation's parts. */
final class XmlReader {
    private final SpanContents contents = new SpanContents();
    private final XmlCursor xml;
    private final int rateSet;
    private boolean dated;

    private XmlReader(XmlCursor xml, int rateSet) {
        this.xml = xml;
        this.rateSet = rateSet;
    }

    /** Returns null for XML of some other kind. */
    static @Nullable SpanContents read(Reader text, int rateSet) throws IOException {
        try {
            XmlCursor xml = new XmlCursor(text);
            return xml.name().equals("spanFile") ? new XmlReader(xml, rateSet).file() : null;
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException cause) {
                throw cause;
            }
            String why = String.valueOf(e.getMessage())
                    .replaceFirst("(?s).*?Message: ", "")
                    .replaceAll("[^ -~]", "?");
            throw SpanException.syntax(
                    e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()),
                    "the XML is damaged or cut short (" + why.substring(0, Math.min(why.length(), 160))
                            + "); fetch the file again");
        }
    }

    private SpanContents file() throws XMLStreamException {
        XmlElement file = xml.each(name -> name.equals("pointInTime") ? pointInTime() : xml.skip());
        xml.finish();
        if (!dated) {
            throw new SpanException(file.line(), "MISSING_KEY", "<spanFile> needs a <pointInTime>");
        }
        return contents;
    }

    private @Nullable XmlElement pointInTime() throws XMLStreamException {
        if (dated) {
            contents.notes.add(
                    SpanWarning.notApplied(xml.line(), "pointInTime", "only the first point in time is read"));
            return xml.skip();
        }
        XmlElement date = xml.each(name -> switch (name) {
                    case "date" -> xml.whole();
                    case "clearingOrg" -> organisation();
                    default -> xml.skip();
                })
                .get("date");
        contents.date = ContractPeriod.parseDate(date.text(), date.line(), "<date>");
        dated = true;
        return null;
    }

    private @Nullable XmlElement organisation() throws XMLStreamException {
        XmlFamilyReader families = new XmlFamilyReader(xml, rateSet, contents.families);
        XmlChargeReader charges = new XmlChargeReader(rateSet, contents.addOrganisation(), families);
        XmlElement organisation = xml.each(name -> switch (name) {
            case "exchange" -> families.exchange();
            case "ccDef" -> {
                charges.commodity(xml.whole());
                yield null;
            }
            case "interSpreads", "superSpreads", "interClearSpreads", "superInterClearSpreads" ->
                xml.each(spread -> {
                    charges.credit(name, xml.whole());
                    return null;
                });
            default -> xml.whole();
        });
        for (XmlElement rate : organisation.all("curConv")) {
            BigDecimal factor = rate.numberOf("factor");
            if (factor != null) {
                contents.exchangeRates.put(
                        List.of(rate.get("fromCur").text(), rate.get("toCur").text()), factor);
            }
        }
        charges.finish(organisation);
        families.finish(organisation.flag("isContractScale", false));
        return null;
    }
}
