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

/** Reads one clearing organisation's product families, a contract at a time, and joins their references. */
final class XmlFamilyReader {
    private static final int LOSS_DECIMALS = 6;
    private static final Set<String> CONTRACTS = Set.of("fut", "fwd", "phy", "equity", "debt");

    private final XmlCursor xml;
    private final int rateSet;
    private final List<ProductFamily> families;
    private final Map<List<String>, ProductFamily> byId = new LinkedHashMap<>();

    /** By exchange, family and contract id, since a contract's id is unique only inside its family. */
    private final Map<List<String>, Contract> underlyings = new HashMap<>();

    private final Map<Maturity, List<String>> references = new LinkedHashMap<>();
    private final List<Link> links = new ArrayList<>();
    private final Set<ProductFamily> withOtherSets = new HashSet<>();
    private String exchange = "";

    private record Link(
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
    XmlElement exchange() throws XMLStreamException {
        exchange = "";
        xml.each(name -> {
            if (name.equals("exch")) {
                exchange = xml.whole().text();
                return null;
            }
            return name.endsWith("Pf") ? family(name.substring(0, name.length() - 2)) : xml.skip();
        });
        return null;
    }

    private @Nullable XmlElement family(String type) throws XMLStreamException {
        if (exchange.isEmpty()) {
            throw new SpanException(xml.line(), "MISSING_KEY", "<exchange> needs an <exch> before its families");
        }
        ProductFamily family = new ProductFamily(exchange, type.toUpperCase(Locale.ROOT), xml.line());
        Map<String, Contract> byContractId = new HashMap<>();
        XmlElement terms = xml.each(name -> {
            if (name.equals("series") && family.isOptions()) {
                return series(family);
            }
            if (CONTRACTS.contains(name) && !family.isOptions()) {
                XmlElement given = xml.whole();
                byContractId.put(given.textOf("cId"), outright(family, given));
                return null;
            }
            return name.equals("cmb") ? xml.skip() : xml.whole();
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

    private Contract outright(ProductFamily family, XmlElement given) {
        Maturity maturity = new Maturity(family);
        if (family.isFutures()) {
            date(maturity, given);
        }
        return contract(maturity, SeriesKind.FUTURE, given);
    }

    private @Nullable XmlElement series(ProductFamily family) throws XMLStreamException {
        Maturity maturity = new Maturity(family);
        XmlElement terms = xml.each(name -> name.equals("opt") ? option(maturity, xml.whole()) : xml.whole());
        date(maturity, terms);
        maturity.valueFactor = terms.numberOf("cvf");
        maturity.deltaScale = terms.numberOf("sc");
        List<XmlElement> named = terms.all("undC");
        if (named.size() == 1) {
            XmlElement one = named.get(0);
            references.put(maturity, List.of(one.textOf("exch"), one.textOf("pfId"), one.textOf("cId")));
        }
        return null;
    }

    private static void date(Maturity maturity, XmlElement terms) {
        maturity.period = terms.get("pe").period();
        XmlElement settled = terms.find("setlDate");
        if (settled != null && !ContractPeriod.isNone(settled.text())) {
            maturity.expiry = ContractPeriod.parseDate(settled.text(), settled.line(), "<setlDate>");
        }
    }

    private @Nullable XmlElement option(Maturity maturity, XmlElement given) {
        SeriesKind kind =
                switch (given.get("o").text()) {
                    case "C" -> SeriesKind.CALL;
                    case "P" -> SeriesKind.PUT;
                    default -> throw given.get("o").wrong("C or P");
                };
        contract(maturity, kind, given).strike = given.get("k").number();
        return null;
    }

    private Contract contract(Maturity maturity, SeriesKind kind, XmlElement given) {
        Contract contract = new Contract(maturity, kind, given.line());
        contract.price = given.numberOf("p");
        contract.valueFactor = given.numberOf("cvf");
        contract.deltaScale = given.numberOf("sc");
        XmlElement array = given.findInSet("ra", rateSet);
        if (array != null) {
            contract.losses =
                    array.all("a").stream().mapToLong(XmlFamilyReader::loss).toArray();
            contract.lossExponent = -LOSS_DECIMALS;
            contract.compositeDelta = array.numberOf("d");
            if (given.all("ra").size() > 1) {
                withOtherSets.add(maturity.family);
            }
        }
        maturity.family.contracts.add(contract);
        return contract;
    }

    private static long loss(XmlElement given) {
        BigDecimal loss = given.number();
        if (Amounts.exceeds(loss, Amounts.MAX_LOSS)) {
            throw given.wrong("within " + Amounts.plain(Amounts.MAX_LOSS) + " of zero");
        }
        return Amounts.round(loss, LOSS_DECIMALS).movePointRight(LOSS_DECIMALS).longValueExact();
    }

    /** Notes a {@code pfLink}, whose family may be yet to come. */
    void link(CombinedCommodity commodity, XmlElement link) {
        List<String> family = List.of(link.get("exch").text(), link.get("pfId").text());
        links.add(new Link(commodity, family, link.numberOf("sc"), link.line()));
    }

    void finish(boolean scaleByContract) {
        for (Link link : links) {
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

    private void join(ProductFamily family, Link link, boolean scaleByContract) {
        if (family.commodity != null) {
            throw SpanException.syntax(
                    link.line, TextLine.excerpt(family.fullName()) + " has a second <pfLink>; remove one");
        }
        family.commodity = link.commodity;
        if (withOtherSets.contains(family)) {
            link.commodity.notApplied(link.commodity.line, "it has other rate sets; choose one with --rate-set");
        }
        for (Contract contract : family.contracts) {
            BigDecimal own = contract.ownDeltaScale();
            if (link.scale != null && (own == null || !scaleByContract)) {
                contract.deltaScale = link.scale;
                if (own != null && own.compareTo(link.scale) != 0 && own.compareTo(BigDecimal.ONE) != 0) {
                    link.commodity.notApplied(
                            link.line, "contracts' own delta scales give way to their link's, without isContractScale");
                }
            }
        }
    }
}
