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
    private final List<CombinedCommodity> inheritingCap = new ArrayList<>();
    private final Map<String, Long> interClearingSpreadLines = new HashMap<>();

    XmlChargeReader(int rateSet, SpanContents.Organisation organisation, XmlFamilyReader families) {
        this.rateSet = rateSet;
        this.organisation = organisation;
        this.families = families;
    }

    void readCommodity(XmlElement element) {
        CombinedCommodity commodity = new CombinedCommodity(element.get("cc").text(), element.line());
        if (organisation.commodities().put(commodity.code, commodity) != null) {
            throw element.get("cc").badValue("unique in its clearing organisation");
        }
        commodity.currency = element.get("currency").text();
        commodity.capsOptionValue = element.flag("capAnov", false);
        if (element.find("capAnov") == null) {
            inheritingCap.add(commodity);
        }
        commodity.usesOtherPriceRiskMethod =
                !ORDINARY.contains(element.textOf("wfprMeth")) || hasNonStandardScenarioPairs(element);
        commodity.minimumOfLargerSide = !Set.of("", "GROSS").contains(element.textOf("somMeth"));
        element.all("pfLink").forEach(link -> families.addLink(commodity, link));
        tiers(element, "scanTiers").forEach(tier -> commodity.scanTiers.add(tier(tier)));
        tiers(element, "intraTiers")
                .forEach(tier -> commodity.intraTiers.put(tier.get("tn").integer(), tier(tier)));
        tiers(element, "interTiers")
                .forEach(tier -> commodity.interTiers.put(tier.get("tn").integer(), tier(tier)));
        for (XmlElement tier : tiers(element, "somTiers")) {
            BigDecimal rate = rate(tier);
            if (rate != null) {
                commodity.shortOptionMinimums.add(new CombinedCommodity.ShortOptionMinimum(tier(tier), rate));
            } else if (!tier.all("rate").isEmpty()) {
                commodity.warnNotApplied(
                        tier.line(), "a short option minimum with no rate in this rate set is left out");
            }
        }
        for (XmlElement spot : element.inRateSet("spotRate", rateSet)) {
            ContractPeriod period = spot.get("pe").period();
            commodity.spotRates.add(new CombinedCommodity.SpotRate(
                    new Tier(period, period),
                    spot.get("sprd").number(),
                    spot.get("outr").number()));
        }
        if (commodity.spotRates.isEmpty() && !element.all("spotRate").stream().allMatch(XmlElement::isEmpty)) {
            commodity.warnNotApplied(element.line(), "spot charges with no rate in this rate set are left out");
        }
        element.all("dSpread").stream()
                .filter(spread -> !spread.isEmpty())
                .forEach(spread -> commodity.spreads.add(spread(spread, "F", null)));
        warnOfUnsupportedMethods(commodity, element);
    }

    private static void warnOfUnsupportedMethods(CombinedCommodity commodity, XmlElement element) {
        for (String method : List.of("procMeth", "spotMeth", "cmbMeth")) {
            if (!ORDINARY.contains(element.textOf(method))) {
                commodity.warnNotApplied(element.get(method).line(), "its special <" + method + "> is ignored");
            }
        }
        BigDecimal exponent = element.numberOf("riskExponent");
        if (exponent != null && exponent.signum() != 0) {
            commodity.warnNotApplied(
                    element.line(), "<riskExponent> is ignored, and amounts in XML are taken as written");
        }
        for (XmlElement adjustment : element.all("adjRate")) {
            BigDecimal factor = adjustment.numberOf("val");
            if (factor != null && factor.compareTo(BigDecimal.ONE) != 0) {
                commodity.warnNotApplied(element.line(), "factors for initial margin or account types are ignored");
            }
        }
        for (XmlElement link : element.all("pfLink")) {
            if (link.flag("applyBasisRisk", false)) {
                commodity.warnNotApplied(link.line(), "basis risk is not charged");
            }
        }
    }

    /**
     * Returns whether the file pairs scenarios differently from the engine. The engine pairs 1 with 2, and so on up to
     * 13 with 14, and each extreme scenario with itself.
     */
    private boolean hasNonStandardScenarioPairs(XmlElement owner) {
        return owner.inRateSet("pointDef", rateSet).stream()
                .flatMap(points -> points.all("scanPointDef").stream())
                .filter(point -> point.find("pairedPoint") != null)
                .anyMatch(point -> {
                    int number = point.get("point").integer();
                    return point.get("pairedPoint").integer() != (number > 14 ? number : ((number - 1) ^ 1) + 1);
                });
    }

    private static List<XmlElement> tiers(XmlElement commodity, String kind) {
        return commodity.all(kind).stream()
                .flatMap(tiers -> tiers.all("tier").stream())
                .filter(tier -> !tier.isEmpty())
                .toList();
    }

    private static Tier tier(XmlElement element) {
        return new Tier(
                ContractPeriod.parseIfAny(element.textOf("sPe"), element.line(), "<sPe>"),
                ContractPeriod.parseIfAny(element.textOf("ePe"), element.line(), "<ePe>"));
    }

    private @Nullable BigDecimal rate(XmlElement owner) {
        XmlElement rate = owner.findInRateSet("rate", rateSet);
        return rate == null ? null : rate.get("val").number();
    }

    /** Reads one spread from a list such as {@code interSpreads}. Real files end the list with an empty spread. */
    void readCredit(String list, XmlElement element) {
        if (element.isEmpty() || !element.name().endsWith("Spread")) {
            return;
        }
        if (list.endsWith("ClearSpreads")) {
            element.children().forEach(leg -> interClearingSpreadLines.putIfAbsent(leg.textOf("cc"), element.line()));
        } else if (element.name().equals("sSpread")) {
            organisation.credits().add(scanningSpread(element));
        } else {
            organisation.credits().add(spread(element, "W", list.equals("superSpreads") ? "a super spread" : null));
        }
    }

    private static List<XmlElement> legsOf(XmlElement spread) {
        return spread.children().stream()
                .filter(child -> LEGS.contains(child.name()))
                .toList();
    }

    private static Spread scanningSpread(XmlElement element) {
        List<Spread.Leg> legs = legsOf(element).stream()
                .map(leg -> new Spread.Leg(
                        leg.get("cc").text(), 0, null, BigDecimal.ONE, false, leg.flag("isRequired", false)))
                .toList();
        int minLegs = element.find("numLegsReq") == null
                ? 2
                : element.get("numLegsReq").integer();
        return new Spread(
                element.line(),
                element.get("spread").integer(),
                BigDecimal.ZERO,
                legs,
                "a scanning-based spread",
                minLegs);
    }

    private Spread spread(XmlElement element, String method, @Nullable String knownUnsupportedFeature) {
        BigDecimal rate = rate(element);
        String unsupportedFeature = knownUnsupportedFeature;
        List<Spread.Leg> legs = new ArrayList<>();
        SortedSet<BigDecimal> rates = new TreeSet<>();
        for (XmlElement leg : legsOf(element)) {
            BigDecimal own = rate(leg);
            BigDecimal effective = own == null ? rate : own;
            if (effective == null) {
                unsupportedFeature = "a spread with no rate in this rate set";
            } else {
                rates.add(effective);
            }
            if (own != null && method.equals("F")) {
                unsupportedFeature = "a spread with a rate for each leg";
            }
            if (leg.name().equals("rpLeg")) {
                unsupportedFeature = "a spread between relative periods";
            }
            legs.add(new Spread.Leg(
                    leg.get("cc").text(),
                    leg.name().equals("tLeg") ? leg.get("tn").integer() : 0,
                    leg.name().equals("pLeg") ? leg.get("pe").period() : null,
                    leg.get("i").number(),
                    Spread.isSideB(leg.get("rs").text(), leg.line()),
                    true));
        }
        if (rates.size() > 1) {
            unsupportedFeature = "a spread with a rate for each leg";
        }
        if (!element.get("chargeMeth").text().equals(method)) {
            unsupportedFeature = "a spread whose <chargeMeth> is not " + method;
        }
        BigDecimal common = rates.isEmpty() ? BigDecimal.ZERO : rates.first();
        return new Spread(
                element.line(), element.get("spread").integer(), common, legs, unsupportedFeature, legs.size());
    }

    /** Applies the clearing organisation's own settings to its commodities. */
    void finish(XmlElement element) {
        boolean capped = element.flag("capAnov", false);
        inheritingCap.forEach(commodity -> commodity.capsOptionValue = capped);
        boolean nonStandardPairs = hasNonStandardScenarioPairs(element);
        for (CombinedCommodity commodity : organisation.commodities().values()) {
            commodity.usesOtherPriceRiskMethod |= nonStandardPairs;
            if (!element.flag("isNetMargin", true)) {
                commodity.warnNotApplied(
                        element.line(), "the file asks for gross margin, but the account's type decides");
            }
            if (!ORDINARY.contains(element.textOf("oopDeltaMeth"))) {
                commodity.warnNotApplied(
                        element.line(), "<oopDeltaMeth> is ignored: such options count in their own period");
            }
            Long line = interClearingSpreadLines.get(commodity.code);
            if (line != null) {
                commodity.warnNotApplied(line, "spreads with other clearing organisations give no credit");
            }
        }
    }
}
