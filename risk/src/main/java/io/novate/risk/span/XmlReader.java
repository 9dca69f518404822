package io.novate.risk.span;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads the top level of the XML format (4.00), and passes each clearing organisation's parts to their readers. */
final class XmlReader {
    private final SpanContents contents = new SpanContents();
    private final XmlCursor xml;
    private final int rateSet;
    private boolean dated;

    private XmlReader(XmlCursor xml, int rateSet) {
        this.xml = xml;
        this.rateSet = rateSet;
    }

    /** Reads a file, or returns null if it is XML but not a SPAN file. */
    static @Nullable SpanContents read(Reader text, int rateSet) throws IOException {
        try {
            XmlCursor xml = new XmlCursor(text);
            return xml.name().equals("spanFile") ? new XmlReader(xml, rateSet).readFile() : null;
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

    private SpanContents readFile() throws XMLStreamException {
        XmlElement file = xml.readChildren(name -> name.equals("pointInTime") ? readPointInTime() : xml.skip());
        xml.finish();
        if (!dated) {
            throw new SpanException(file.line(), "MISSING_KEY", "<spanFile> needs a <pointInTime>");
        }
        return contents;
    }

    private @Nullable XmlElement readPointInTime() throws XMLStreamException {
        if (dated) {
            contents.warnings.add(
                    SpanWarning.notApplied(xml.line(), "pointInTime", "only the first point in time is read"));
            return xml.skip();
        }
        XmlElement date = xml.readChildren(name -> switch (name) {
                    case "date" -> xml.readElement();
                    case "clearingOrg" -> readOrganisation();
                    default -> xml.skip();
                })
                .get("date");
        contents.date = ContractPeriod.parseDate(date.text(), date.line(), "<date>");
        dated = true;
        return null;
    }

    private @Nullable XmlElement readOrganisation() throws XMLStreamException {
        XmlFamilyReader families = new XmlFamilyReader(xml, rateSet, contents.families);
        XmlChargeReader charges = new XmlChargeReader(rateSet, contents.addOrganisation(), families);
        XmlElement organisation = xml.readChildren(name -> switch (name) {
            case "exchange" -> families.readExchange();
            case "ccDef" -> {
                charges.readCommodity(xml.readElement());
                yield null;
            }
            case "interSpreads", "superSpreads", "interClearSpreads", "superInterClearSpreads" ->
                xml.readChildren(spread -> {
                    charges.readCredit(name, xml.readElement());
                    return null;
                });
            default -> xml.readElement();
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
