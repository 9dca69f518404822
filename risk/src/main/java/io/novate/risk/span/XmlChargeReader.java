package io.novate.risk.span;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads one clearing organisation's combined commodities and spreads. */
final class XmlChargeReader {
    private static final Set<String> ORDINARY = Set.of("", "NORMAL", "NONE");
    private static final Set<String> LEGS = Set.of("tLeg", "pLeg", "rpLeg", "sLeg");

    private final int rateSet;
    private final SpanContents.Organisation organisation;
    private final XmlFamilyReader families;
    private final List<CombinedCommodity> silentOnCap = new ArrayList<>();
    private final Map<String, Long> spreadElsewhere = new HashMap<>();

    XmlChargeReader(int rateSet, SpanContents.Organisation organisation, XmlFamilyReader families) {
        this.rateSet = rateSet;
        this.organisation = organisation;
        this.families = families;
    }

    void commodity(XmlElement given) {
        CombinedCommodity commodity = new CombinedCommodity(given.get("cc").text(), given.line());
        if (organisation.commodities().put(commodity.code, commodity) != null) {
            throw given.get("cc").wrong("unique in its clearing organisation");
        }
        commodity.currency = given.get("currency").text();
        commodity.capsOptionValue = given.flag("capAnov", false);
        if (given.find("capAnov") == null) {
            silentOnCap.add(commodity);
        }
        commodity.otherPriceRisk = !ORDINARY.contains(given.textOf("wfprMeth")) || hasOtherPairs(given);
        commodity.minimumOfLargerSide = !Set.of("", "GROSS").contains(given.textOf("somMeth"));
        given.all("pfLink").forEach(link -> families.link(commodity, link));
        tiers(given, "scanTiers").forEach(tier -> commodity.scanTiers.add(tier(tier)));
        tiers(given, "intraTiers")
                .forEach(tier -> commodity.intraTiers.put(tier.get("tn").whole(), tier(tier)));
        tiers(given, "interTiers")
                .forEach(tier -> commodity.interTiers.put(tier.get("tn").whole(), tier(tier)));
        for (XmlElement tier : tiers(given, "somTiers")) {
            BigDecimal rate = rate(tier);
            if (rate != null) {
                commodity.minimums.add(new CombinedCommodity.Minimum(tier(tier), rate));
            } else if (!tier.all("rate").isEmpty()) {
                commodity.notApplied(tier.line(), "a short option minimum with no rate in this rate set is left out");
            }
        }
        for (XmlElement spot : given.inSet("spotRate", rateSet)) {
            ContractPeriod period = spot.get("pe").period();
            commodity.spotRates.add(new CombinedCommodity.SpotRate(
                    new Tier(period, period),
                    spot.get("sprd").number(),
                    spot.get("outr").number()));
        }
        if (commodity.spotRates.isEmpty() && !given.all("spotRate").stream().allMatch(XmlElement::isEmpty)) {
            commodity.notApplied(given.line(), "spot charges with no rate in this rate set are left out");
        }
        given.all("dSpread").stream()
                .filter(spread -> !spread.isEmpty())
                .forEach(spread -> commodity.spreads.add(spread(spread, "F", null)));
        noteMethods(commodity, given);
    }

    private static void noteMethods(CombinedCommodity commodity, XmlElement given) {
        for (String method : List.of("procMeth", "spotMeth", "cmbMeth")) {
            if (!ORDINARY.contains(given.textOf(method))) {
                commodity.notApplied(given.get(method).line(), "its special <" + method + "> is ignored");
            }
        }
        BigDecimal exponent = given.numberOf("riskExponent");
        if (exponent != null && exponent.signum() != 0) {
            commodity.notApplied(given.line(), "<riskExponent> is ignored, and amounts in XML are taken as written");
        }
        for (XmlElement adjustment : given.all("adjRate")) {
            BigDecimal factor = adjustment.numberOf("val");
            if (factor != null && factor.compareTo(BigDecimal.ONE) != 0) {
                commodity.notApplied(given.line(), "factors for initial margin or account types are ignored");
            }
        }
        for (XmlElement link : given.all("pfLink")) {
            if (link.flag("applyBasisRisk", false)) {
                commodity.notApplied(link.line(), "basis risk is not charged");
            }
        }
    }

    /** The engine pairs scenarios 1 and 2 up to 13 and 14, and each extreme with itself. */
    private boolean hasOtherPairs(XmlElement owner) {
        return owner.inSet("pointDef", rateSet).stream()
                .flatMap(points -> points.all("scanPointDef").stream())
                .filter(point -> point.find("pairedPoint") != null)
                .anyMatch(point -> {
                    int number = point.get("point").whole();
                    return point.get("pairedPoint").whole() != (number > 14 ? number : ((number - 1) ^ 1) + 1);
                });
    }

    private static List<XmlElement> tiers(XmlElement commodity, String kind) {
        return commodity.all(kind).stream()
                .flatMap(tiers -> tiers.all("tier").stream())
                .filter(tier -> !tier.isEmpty())
                .toList();
    }

    private static Tier tier(XmlElement given) {
        return new Tier(
                ContractPeriod.parseIfAny(given.textOf("sPe"), given.line(), "<sPe>"),
                ContractPeriod.parseIfAny(given.textOf("ePe"), given.line(), "<ePe>"));
    }

    private @Nullable BigDecimal rate(XmlElement owner) {
        XmlElement rate = owner.findInSet("rate", rateSet);
        return rate == null ? null : rate.get("val").number();
    }

    /** Takes one spread from a list such as {@code interSpreads}. Real files end with one that is all empty. */
    void credit(String list, XmlElement given) {
        if (given.isEmpty() || !given.name().endsWith("Spread")) {
            return;
        }
        if (list.endsWith("ClearSpreads")) {
            given.children().forEach(leg -> spreadElsewhere.putIfAbsent(leg.textOf("cc"), given.line()));
        } else if (given.name().equals("sSpread")) {
            organisation.credits().add(scanningSpread(given));
        } else {
            organisation.credits().add(spread(given, "W", list.equals("superSpreads") ? "a super spread" : null));
        }
    }

    private static List<XmlElement> legsOf(XmlElement spread) {
        return spread.children().stream()
                .filter(child -> LEGS.contains(child.name()))
                .toList();
    }

    private static Spread scanningSpread(XmlElement given) {
        List<Spread.Leg> legs = legsOf(given).stream()
                .map(leg -> new Spread.Leg(
                        leg.get("cc").text(), 0, null, BigDecimal.ONE, false, leg.flag("isRequired", false)))
                .toList();
        int least =
                given.find("numLegsReq") == null ? 2 : given.get("numLegsReq").whole();
        return new Spread(
                given.line(), given.get("spread").whole(), BigDecimal.ZERO, legs, "a scanning-based spread", least);
    }

    private Spread spread(XmlElement given, String method, @Nullable String known) {
        BigDecimal rate = rate(given);
        String obstacle = known;
        List<Spread.Leg> legs = new ArrayList<>();
        SortedSet<BigDecimal> rates = new TreeSet<>();
        for (XmlElement leg : legsOf(given)) {
            BigDecimal own = rate(leg);
            BigDecimal effective = own == null ? rate : own;
            if (effective == null) {
                obstacle = "a spread with no rate in this rate set";
            } else {
                rates.add(effective);
            }
            if (own != null && method.equals("F")) {
                obstacle = "a spread with a rate for each leg";
            }
            if (leg.name().equals("rpLeg")) {
                obstacle = "a spread between relative periods";
            }
            legs.add(new Spread.Leg(
                    leg.get("cc").text(),
                    leg.name().equals("tLeg") ? leg.get("tn").whole() : 0,
                    leg.name().equals("pLeg") ? leg.get("pe").period() : null,
                    leg.get("i").number(),
                    Spread.isSideB(leg.get("rs").text(), leg.line()),
                    true));
        }
        if (rates.size() > 1) {
            obstacle = "a spread with a rate for each leg";
        }
        if (!given.get("chargeMeth").text().equals(method)) {
            obstacle = "a spread whose <chargeMeth> is not " + method;
        }
        BigDecimal common = rates.isEmpty() ? BigDecimal.ZERO : rates.first();
        return new Spread(given.line(), given.get("spread").whole(), common, legs, obstacle, legs.size());
    }

    /** Hands the organisation's own settings down to its commodities. */
    void finish(XmlElement given) {
        boolean capped = given.flag("capAnov", false);
        silentOnCap.forEach(commodity -> commodity.capsOptionValue = capped);
        boolean otherPairs = hasOtherPairs(given);
        for (CombinedCommodity commodity : organisation.commodities().values()) {
            commodity.otherPriceRisk |= otherPairs;
            if (!given.flag("isNetMargin", true)) {
                commodity.notApplied(given.line(), "the file asks for gross margin, but the account's type decides");
            }
            if (!ORDINARY.contains(given.textOf("oopDeltaMeth"))) {
                commodity.notApplied(given.line(), "<oopDeltaMeth> is ignored: such options count in their own period");
            }
            Long line = spreadElsewhere.get(commodity.code);
            if (line != null) {
                commodity.notApplied(line, "spreads with other clearing organisations give no credit");
            }
        }
    }
}
