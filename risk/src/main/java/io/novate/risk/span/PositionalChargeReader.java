package io.novate.risk.span;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the positional records about combined commodities and spreads: 2, 3, C, E, 4, S and 6. */
final class PositionalChargeReader {
    /** An offset for tier spreads' priorities, so that series spreads (five-digit priorities) form first. */
    private static final int AFTER_SERIES_SPREADS = 100_000;

    private static final int TIER_WIDTH = 14;
    private static final Set<String> TABLE_METHODS = Set.of("", "01", "10");

    private final SpanContents.Organisation organisation;
    private final PositionalFamilyReader families;
    private final int year;
    private final boolean capsByDefault;
    private @Nullable String lastCredit;

    PositionalChargeReader(SpanContents contents, PositionalFamilyReader families, boolean capsByDefault) {
        this.organisation = contents.addOrganisation();
        this.year = contents.date.getYear();
        this.families = families;
        this.capsByDefault = capsByDefault;
    }

    private CombinedCommodity commodityAt(PositionalRecord record, int column) {
        return organisation
                .commodities()
                .computeIfAbsent(
                        record.code(column, column + 5, "the commodity"),
                        code -> new CombinedCommodity(code, record.line()));
    }

    void readCommodity(PositionalRecord record) {
        CombinedCommodity commodity = commodityAt(record, 7);
        // A line that only adds families may leave the terms blank.
        if (commodity.currency.isEmpty()) {
            commodity.exponent = record.integer(13, 13, "the risk exponent");
            commodity.currency = record.code(14, 16, "the currency");
            commodity.capsOptionValue = record.at(19) == ' ' ? capsByDefault : record.at(19) == 'Y';
        }
        if (record.at(20) != ' ') {
            commodity.warnNotApplied(record.line(), "its method for combinations is ignored");
        }
        for (int slot = 23; slot < 23 + 6 * 16; slot += 16) {
            if (!record.isBlank(slot, slot + 12)) {
                families.linkToCommodity(record, slot, commodity);
            }
        }
    }

    void readIntraTiers(PositionalRecord record) {
        CombinedCommodity commodity = commodityAt(record, 3);
        if (!TABLE_METHODS.contains(record.text(9, 10))) {
            commodity.warnNotApplied(record.line(), "spreads by a method other than a table are not charged");
        }
        for (int i = 0; i < 4; i++) {
            int slot = 11 + TIER_WIDTH * i;
            if (!record.isUnused(slot, slot + TIER_WIDTH - 1)) {
                commodity.intraTiers.put(record.integer(slot, slot + 1, "the tier"), tier(record, slot, 81 + 4 * i));
            }
        }
        warnOfFactors(commodity, record, 69, 4);
    }

    private static Tier tier(PositionalRecord record, int slot, int days) {
        if (record.isBlank(slot + 8, slot + 13)) {
            throw record.badValue(slot + 8, slot + 13, "the tier's last month", "given");
        }
        return new Tier(record.periodIfAny(slot + 2, days), record.periodIfAny(slot + 8, days + 2));
    }

    /** Warns unless the factors for members, hedgers and speculators are all 1. Each has one digit before the point. */
    private static void warnOfFactors(CombinedCommodity commodity, PositionalRecord record, int first, int width) {
        for (int column = first; column < first + 3 * width; column += width) {
            int last = column + width - 1;
            if (!record.isUnused(column, last)
                    && record.decimal(column, last, width - 1, "a factor").compareTo(BigDecimal.ONE) != 0) {
                commodity.warnNotApplied(commodity.line, "factors for initial margin or account types are ignored");
            }
        }
    }

    void readTierSpread(PositionalRecord record) {
        CombinedCommodity commodity = commodityAt(record, 3);
        List<Spread.Leg> legs = new ArrayList<>();
        int count = record.integer(13, 14, "the number of legs");
        for (int slot = 22; slot < 22 + 7 * count; slot += 7) {
            legs.add(new Spread.Leg(
                    commodity.code,
                    record.integer(slot + 2, slot + 3, "the leg's tier"),
                    null,
                    record.decimal(slot + 4, slot + 5, 0, "the leg's ratio"),
                    Spread.isSideB(record.text(slot + 6, slot + 6), record.line()),
                    true));
        }
        long priority = AFTER_SERIES_SPREADS + record.digits(11, 12, "the priority");
        commodity.spreads.add(
                new Spread(record.line(), priority, record.decimal(15, 21, 0, "the charge"), legs, null, count));
    }

    void readSeriesSpread(PositionalRecord record) {
        CombinedCommodity commodity = commodityAt(record, 3);
        List<Spread.Leg> legs = new ArrayList<>();
        for (int slot = 21; slot < 21 + 4 * 14 && !record.isUnused(slot, slot + 13); slot += 14) {
            // The year has two digits. It is read as at most 10 years before the file's year, or at most 89 after it.
            int legYear = year - 10 + Math.floorMod(record.integer(slot, slot + 1, "the year") - (year - 10), 100);
            String code = record.isUnused(slot + 4, slot + 6) ? "" : record.text(slot + 4, slot + 6);
            legs.add(new Spread.Leg(
                    commodity.code,
                    0,
                    ContractPeriod.parse(legYear + record.text(slot + 2, slot + 3) + code, record.line(), "a leg"),
                    record.decimal(slot + 7, slot + 12, 4, "the leg's ratio"),
                    Spread.isSideB(record.text(slot + 13, slot + 13), record.line()),
                    true));
        }
        BigDecimal charge = record.decimal(14, 20, 0, "the charge");
        commodity.spreads.add(
                new Spread(record.line(), record.digits(9, 13, "the priority"), charge, legs, null, legs.size()));
    }

    void readSpotAndMinimum(PositionalRecord record) {
        CombinedCommodity commodity = commodityAt(record, 3);
        String method = record.text(9, 10);
        if (!TABLE_METHODS.contains(method)) {
            commodity.warnNotApplied(record.line(), "basis risk, or a spot charge not from a table, is not charged");
        }
        for (int i = 0; i < 2 && method.equals("10"); i++) {
            int slot = 13 + 22 * i;
            if (!record.isUnused(slot + 2, slot + 21)) {
                ContractPeriod period = record.period(slot + 2, 57 + 2 * i);
                commodity.spotRates.add(new CombinedCommodity.SpotRate(
                        new Tier(period, period),
                        record.decimal(slot + 8, slot + 14, 0, "the rate in spreads"),
                        record.decimal(slot + 15, slot + 21, 0, "the outright rate")));
            }
        }
        if (!record.isBlank(63, 69)) {
            commodity.shortOptionMinimums.add(
                    new CombinedCommodity.ShortOptionMinimum(Tier.ALL, record.decimal(63, 69, 0, "the minimum")));
        }
        commodity.minimumOfLargerSide |= record.at(79) == '1';
        warnOfFactors(commodity, record, 70, 3);
    }

    void readOtherTiers(PositionalRecord record) {
        CombinedCommodity commodity = commodityAt(record, 3);
        String method = record.text(9, 10);
        commodity.scansEachMonth |= method.equals("02");
        commodity.usesOtherPriceRiskMethod |= record.at(83) == '2' || record.at(83) == '3';
        for (int i = 0; i < 5; i++) {
            int slot = 13 + TIER_WIDTH * i;
            if (record.isUnused(slot, slot + TIER_WIDTH - 1)) {
                continue;
            }
            Tier tier = tier(record, slot, 84 + 4 * i);
            if (Set.of("10", "21", "22").contains(method)) {
                commodity.scanTiers.add(tier);
            }
            if (Set.of("20", "21", "23").contains(method)) {
                commodity.interTiers.put(record.integer(slot, slot + 1, "the tier"), tier);
            }
            if (method.equals("30")) {
                BigDecimal rate = record.decimal(104 + 7 * i, 110 + 7 * i, 0, "the tier's minimum");
                commodity.shortOptionMinimums.add(new CombinedCommodity.ShortOptionMinimum(tier, rate));
            }
        }
    }

    void readCredit(PositionalRecord record) {
        boolean scanning = record.text(89, 90).equals("04");
        List<Spread> credits = organisation.credits();
        List<Spread.Leg> legs = new ArrayList<>();
        // A spread continues from the previous line if that line used all four legs and has the same group and
        // priority.
        if (record.text(3, 9).equals(lastCredit)) {
            legs.addAll(credits.remove(credits.size() - 1).legs());
        }
        lastCredit = record.isBlank(75, 80) ? null : record.text(3, 9);
        for (int i = 0; i < 4 && !record.isBlank(21 + 18 * i, 26 + 18 * i); i++) {
            legs.add(creditLeg(record, i, scanning));
        }
        int minLegs = record.isUnused(118, 121) ? 2 : record.integer(118, 121, "the least number of legs");
        credits.add(new Spread(
                record.line(),
                record.digits(6, 9, "the priority"),
                record.decimal(10, 16, 6, "the credit"),
                legs,
                unsupportedFeature(record),
                scanning ? minLegs : legs.size()));
    }

    private static Spread.Leg creditLeg(PositionalRecord record, int index, boolean scanning) {
        int slot = 17 + 18 * index;
        int tier = 102 + 2 * index;
        boolean tiered = record.text(89, 90).equals("20") && !record.isBlank(tier, tier + 1);
        return new Spread.Leg(
                record.text(slot + 4, slot + 9),
                tiered ? record.integer(tier, tier + 1, "the leg's tier") : 0,
                null,
                record.decimal(slot + 10, slot + 16, 4, "the leg's ratio"),
                Spread.isSideB(record.text(slot + 17, slot + 17), record.line()),
                !scanning || record.at(slot + 3) != 'N');
    }

    private static @Nullable String unsupportedFeature(PositionalRecord record) {
        String method = record.text(89, 90);
        if (!Set.of("", "01", "20").contains(method)) {
            return method.equals("04") ? "a scanning-based spread" : "a spread by an unknown method";
        }
        if (record.at(110) == 'S') {
            return "a super spread";
        }
        if (record.at(101) != ' ' && record.at(101) != 'W') {
            return "a spread with a flat credit";
        }
        if (record.at(122) == 'Y') {
            return "a spread with a rate for each leg";
        }
        return record.at(151) == ' ' ? null : "a spread for only some types of account";
    }
}
