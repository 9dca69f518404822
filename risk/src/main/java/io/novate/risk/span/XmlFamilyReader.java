package io.novate.risk.span;

import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.schema.TextLine;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads one clearing organisation's product families, one contract at a time, and resolves their references. */
final class XmlFamilyReader {
    private static final int LOSS_DECIMALS = 6;
    private static final Set<String> CONTRACTS = Set.of("fut", "fwd", "phy", "equity", "debt");

    private final XmlCursor xml;
    private final int rateSet;
    private final List<ProductFamily> families;
    private final Map<List<String>, ProductFamily> byId = new LinkedHashMap<>();

    /** Possible underlyings, by exchange, family id and contract id. A contract id is unique only in its family. */
    private final Map<List<String>, Contract> underlyings = new HashMap<>();

    private final Map<Maturity, List<String>> references = new LinkedHashMap<>();
    private final List<FamilyLink> links = new ArrayList<>();
    private final Set<ProductFamily> withOtherRateSets = new HashSet<>();
    private String exchange = "";

    private record FamilyLink(
            CombinedCommodity commodity,
            List<String> family,
            @Nullable BigDecimal scale,
            long line) {}

    XmlFamilyReader(XmlCursor xml, int rateSet, List<ProductFamily> families) {
        this.xml = xml;
        this.rateSet = rateSet;
        this.families = families;
    }

    @Nullable
    XmlElement readExchange() throws XMLStreamException {
        exchange = "";
        xml.readChildren(name -> {
            if (name.equals("exch")) {
                exchange = xml.readElement().text();
                return null;
            }
            return name.endsWith("Pf") ? readFamily(name.substring(0, name.length() - 2)) : xml.skip();
        });
        return null;
    }

    private @Nullable XmlElement readFamily(String type) throws XMLStreamException {
        if (exchange.isEmpty()) {
            throw new SpanException(xml.line(), "MISSING_KEY", "<exchange> needs an <exch> before its families");
        }
        ProductFamily family = new ProductFamily(exchange, type.toUpperCase(Locale.ROOT), xml.line());
        Map<String, Contract> byContractId = new HashMap<>();
        XmlElement terms = xml.readChildren(name -> {
            if (name.equals("series") && family.isOptions()) {
                return readSeries(family);
            }
            if (CONTRACTS.contains(name) && !family.isOptions()) {
                XmlElement element = xml.readElement();
                byContractId.put(element.textOf("cId"), readOutright(family, element));
                return null;
            }
            return name.equals("cmb") ? xml.skip() : xml.readElement();
        });
        String id = terms.get("pfId").text();
        if (byId.put(List.of(exchange, id), family) != null) {
            throw SpanException.value(terms.line(), "<pfId>", "unique in its exchange", id);
        }
        family.code = terms.get("pfCode").text();
        family.currency = terms.textOf("currency");
        family.valueFactor = terms.numberOf("cvf");
        family.american = terms.textOf("exercise").equals("AMER");
        family.delivered = terms.textOf("setlMeth").equals("DELIV");
        family.futuresStyle = terms.textOf("valueMeth").equals("FUT");
        byContractId.forEach((contractId, contract) -> underlyings.put(List.of(exchange, id, contractId), contract));
        families.add(family);
        return null;
    }

    private Contract readOutright(ProductFamily family, XmlElement element) {
        Maturity maturity = new Maturity(family);
        if (family.isFutures()) {
            readDates(maturity, element);
        }
        return readContract(maturity, SeriesKind.FUTURE, element);
    }

    private @Nullable XmlElement readSeries(ProductFamily family) throws XMLStreamException {
        Maturity maturity = new Maturity(family);
        XmlElement terms = xml.readChildren(
                name -> name.equals("opt") ? readOption(maturity, xml.readElement()) : xml.readElement());
        readDates(maturity, terms);
        maturity.valueFactor = terms.numberOf("cvf");
        maturity.deltaScale = terms.numberOf("sc");
        List<XmlElement> named = terms.all("undC");
        if (named.size() == 1) {
            XmlElement one = named.get(0);
            references.put(maturity, List.of(one.textOf("exch"), one.textOf("pfId"), one.textOf("cId")));
        }
        return null;
    }

    private static void readDates(Maturity maturity, XmlElement terms) {
        maturity.period = terms.get("pe").period();
        XmlElement settled = terms.find("setlDate");
        if (settled != null && !ContractPeriod.isNone(settled.text())) {
            maturity.expiry = ContractPeriod.parseDate(settled.text(), settled.line(), "<setlDate>");
        }
    }

    private @Nullable XmlElement readOption(Maturity maturity, XmlElement element) {
        SeriesKind kind =
                switch (element.get("o").text()) {
                    case "C" -> SeriesKind.CALL;
                    case "P" -> SeriesKind.PUT;
                    default -> throw element.get("o").badValue("C or P");
                };
        readContract(maturity, kind, element).strike = element.get("k").number();
        return null;
    }

    private Contract readContract(Maturity maturity, SeriesKind kind, XmlElement element) {
        Contract contract = new Contract(maturity, kind, element.line());
        contract.price = element.numberOf("p");
        contract.valueFactor = element.numberOf("cvf");
        contract.deltaScale = element.numberOf("sc");
        XmlElement array = element.findInRateSet("ra", rateSet);
        if (array != null) {
            contract.losses =
                    array.all("a").stream().mapToLong(XmlFamilyReader::loss).toArray();
            contract.lossExponent = -LOSS_DECIMALS;
            contract.compositeDelta = array.numberOf("d");
            if (element.all("ra").size() > 1) {
                withOtherRateSets.add(maturity.family);
            }
        }
        maturity.family.contracts.add(contract);
        return contract;
    }

    private static long loss(XmlElement element) {
        BigDecimal loss = element.number();
        if (Amounts.exceeds(loss, Amounts.MAX_LOSS)) {
            throw element.badValue("within " + Amounts.plain(Amounts.MAX_LOSS) + " of zero");
        }
        return Amounts.round(loss, LOSS_DECIMALS).movePointRight(LOSS_DECIMALS).longValueExact();
    }

    /** Records a {@code pfLink} to resolve later, because its family may come later in the file. */
    void addLink(CombinedCommodity commodity, XmlElement link) {
        List<String> family = List.of(link.get("exch").text(), link.get("pfId").text());
        links.add(new FamilyLink(commodity, family, link.numberOf("sc"), link.line()));
    }

    void finish(boolean scaleByContract) {
        for (FamilyLink link : links) {
            ProductFamily family = byId.get(link.family);
            if (family != null) {
                join(family, link, scaleByContract);
            }
        }
        references.forEach((maturity, reference) -> {
            Contract underlying = underlyings.get(reference);
            maturity.underlying = underlying;
            if (underlying != null && underlying.family().isFutures()) {
                maturity.underlyingPeriod = underlying.period();
            }
        });
    }

    private void join(ProductFamily family, FamilyLink link, boolean scaleByContract) {
        if (family.commodity != null) {
            throw SpanException.syntax(
                    link.line, TextLine.excerpt(family.fullName()) + " has a second <pfLink>; remove one");
        }
        family.commodity = link.commodity;
        if (withOtherRateSets.contains(family)) {
            link.commodity.warnNotApplied(link.commodity.line, "it has other rate sets; choose one with --rate-set");
        }
        for (Contract contract : family.contracts) {
            BigDecimal own = contract.ownDeltaScale();
            if (link.scale != null && (own == null || !scaleByContract)) {
                contract.deltaScale = link.scale;
                if (own != null && own.compareTo(link.scale) != 0 && own.compareTo(BigDecimal.ONE) != 0) {
                    link.commodity.warnNotApplied(
                            link.line,
                            "contracts' own delta scales are replaced by their link's, as isContractScale is off");
                }
            }
        }
    }
}
