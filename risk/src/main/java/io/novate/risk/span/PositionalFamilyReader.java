package io.novate.risk.span;

import io.novate.codecs.sbe.SeriesKind;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the positional records about products and contracts: P, B, V and 81 to 84. */
final class PositionalFamilyReader {
    private static final long NO_PRICE = 9_999_999;
    private static final int FIRST_VALUES = 9;
    private static final int KEY_END = 54;

    private final Map<List<String>, FamilyDraft> drafts = new LinkedHashMap<>();
    private final Map<List<String>, Long> adjusted = new HashMap<>();
    private @Nullable PositionalRecord firstHalf;

    /** A family that is being read, with the data that is needed to complete it after the last record. */
    private static final class FamilyDraft {
        final ProductFamily family;
        final Map<List<Optional<ContractPeriod>>, Maturity> maturities = new HashMap<>();
        final Map<Maturity, String> underlyingCodes = new HashMap<>();

        /** The indexes of the contracts that came from records 83 and 84, whose risk array values are wider. */
        final BitSet wide = new BitSet();

        @Nullable
        PriceFormat prices;

        PriceFormat strikes = new PriceFormat(0, ' ');
        int arrayDecimals;

        FamilyDraft(ProductFamily family) {
            this.family = family;
        }

        @Nullable
        Contract outright(@Nullable ContractPeriod period) {
            return family.contracts.stream()
                    .filter(contract -> Objects.equals(contract.maturity.period, period))
                    .findFirst()
                    .orElse(null);
        }
    }

    /**
     * Finds or creates the family that a record names. The exchange is in columns 3-5. The ten-column product code and
     * the three-column type start at the given columns.
     */
    private FamilyDraft draft(PositionalRecord record, int code, int type) {
        List<String> key = List.of(
                record.text(3, 5), record.code(code, code + 9, "the product"), record.code(type, type + 2, "the type"));
        return drafts.computeIfAbsent(key, any -> {
            ProductFamily family = new ProductFamily(key.get(0), key.get(2), record.line());
            family.code = key.get(1);
            return new FamilyDraft(family);
        });
    }

    /** Adds the family in one slot of a type 2 record to that record's combined commodity. */
    void linkToCommodity(PositionalRecord record, int slot, CombinedCommodity commodity) {
        FamilyDraft draft = draft(record, slot, slot + 10);
        if (draft.family.commodity != null && !draft.family.commodity.equals(commodity)) {
            throw record.badValue(slot, slot + 12, "the family", "in only one combined commodity");
        }
        draft.family.commodity = commodity;
        draft.family.futuresStyle |= record.at(18) == 'F';
        if (record.at(slot + 13) != ' ') {
            draft.arrayDecimals = record.integer(slot + 13, slot + 13, "the decimal locator") * record.sign(slot + 14);
        }
    }

    void readPriceConversion(PositionalRecord record) {
        FamilyDraft draft = draft(record, 6, 16);
        draft.prices = new PriceFormat(decimals(record, 34), record.at(40));
        int strikeDecimals = record.isBlank(37, 39) && !draft.family.isOptions() ? 0 : decimals(record, 37);
        // Treasury options write the strike 112.25 as 1122, whether or not they give it an alignment code.
        boolean treasury = record.at(41) == ' ' && strikeDecimals == 1 && "CK".indexOf(record.at(40)) >= 0;
        draft.strikes = new PriceFormat(strikeDecimals, treasury ? '0' : record.at(41));
        draft.family.valueFactor = record.valueFactor(42, 74, 73);
        draft.family.currency = record.text(66, 68);
        draft.family.american = record.text(76, 79).equals("AMER");
        draft.family.futuresStyle |= record.text(117, 121).equals("FUT");
        draft.family.delivered = record.text(122, 126).equals("DELIV");
    }

    private static int decimals(PositionalRecord record, int column) {
        return record.at(column) == '-'
                ? -record.integer(column + 1, column + 2, "the decimals")
                : record.integer(column, column + 2, "the decimals");
    }

    void readSeries(PositionalRecord record) {
        Maturity maturity = maturity(draft(record, 6, 16), record, 19);
        if (!record.isBlank(86, 91)) {
            maturity.deltaScale = record.decimal(86, 91, 4, "the delta scale");
        }
        if (!ContractPeriod.isNone(record.text(92, 99))) {
            maturity.expiry =
                    ContractPeriod.parseDate(record.text(92, 99), record.line(), "the expiry in columns 92-99");
        }
        maturity.valueFactor = record.valueFactor(129, 143, 145);
    }

    void readAdjustment(PositionalRecord record) {
        adjusted.putIfAbsent(List.of(record.text(3, 5), record.text(6, 15)), record.line());
    }

    /** Finds or creates a maturity. The futures period starts at {@code column}, and the option's 9 columns later. */
    private static Maturity maturity(FamilyDraft draft, PositionalRecord record, int column) {
        ProductFamily family = draft.family;
        boolean onFuture = family.type.equals("OOF") || family.type.equals("OOC");
        ContractPeriod futures = family.isFutures() || onFuture ? record.periodIfAny(column, column + 6) : null;
        ContractPeriod option = family.isOptions() ? record.periodIfAny(column + 9, column + 15) : null;
        return draft.maturities.computeIfAbsent(
                List.of(Optional.ofNullable(futures), Optional.ofNullable(option)), key -> {
                    Maturity maturity = new Maturity(family);
                    maturity.period = family.isOptions() ? option : futures;
                    maturity.underlyingPeriod = onFuture ? futures : null;
                    return maturity;
                });
    }

    void readFirstHalf(PositionalRecord record) {
        checkPaired();
        firstHalf = record;
    }

    private void checkPaired() {
        if (firstHalf != null) {
            throw SpanException.syntax(
                    firstHalf.line(), "the second record of this risk array is missing; fetch the file again");
        }
    }

    void readSecondHalf(PositionalRecord second) {
        PositionalRecord first = firstHalf;
        if (first == null
                || first.at(2) + 1 != second.at(2)
                || !first.text(3, KEY_END).equals(second.text(3, KEY_END))) {
            throw SpanException.syntax(
                    second.line(),
                    "this record does not follow the first half of its risk array; fetch the file again");
        }
        firstHalf = null;
        FamilyDraft draft = draft(first, 6, 26);
        Contract contract = contract(draft, first);
        boolean wide = first.at(2) == '3';
        int width = wide ? 9 : 6;
        contract.losses = new long[Contract.SCENARIOS];
        Arrays.setAll(contract.losses, i -> {
            int column = KEY_END + 1 + width * (i % FIRST_VALUES);
            return (i < FIRST_VALUES ? first : second).signed(column, column + width - 2, "a loss");
        });
        int delta = KEY_END + 1 + width * (Contract.SCENARIOS - FIRST_VALUES);
        contract.compositeDelta = BigDecimal.valueOf(second.signed(delta, delta + 4, "the composite delta"), 4);
        contract.price = rawPrice(first, KEY_END + 1 + width * FIRST_VALUES, second, delta + 14);
        if (contract.isOption()) {
            contract.strike = BigDecimal.valueOf(first.digits(48, KEY_END, "the strike") * second.sign(delta + 22));
            contract.valueFactor = wide ? null : second.valueFactor(138, 152, 154);
        }
        draft.wide.set(draft.family.contracts.size(), wide);
        draft.family.contracts.add(contract);
    }

    private static Contract contract(FamilyDraft draft, PositionalRecord record) {
        ProductFamily family = draft.family;
        Maturity maturity = maturity(draft, record, 30);
        if (maturity.period == null && (family.isFutures() || family.isOptions())) {
            int column = family.isOptions() ? 39 : 30;
            throw record.badValue(column, column + 5, "the month", "given");
        }
        if (!family.isOptions()) {
            return new Contract(maturity, SeriesKind.FUTURE, record.line());
        }
        if (record.at(29) != 'C' && record.at(29) != 'P') {
            throw record.badValue(29, 29, "an option's kind", "C or P");
        }
        draft.underlyingCodes.putIfAbsent(maturity, record.text(16, 25));
        return new Contract(maturity, record.at(29) == 'C' ? SeriesKind.CALL : SeriesKind.PUT, record.line());
    }

    /** Returns a price's digits without decoding them, because the record that gives their format may come later. */
    private static @Nullable BigDecimal rawPrice(
            PositionalRecord first, int longField, PositionalRecord second, int field) {
        long digits;
        if (first.at(longField + 14) == 'Y') {
            digits = first.digits(longField, longField + 13, "the price");
        } else if (second.isBlank(field, field + 6) || second.digits(field, field + 6, "the price") == NO_PRICE) {
            return null;
        } else {
            digits = second.digits(field, field + 6, "the price");
        }
        return BigDecimal.valueOf(digits * second.sign(field + 7));
    }

    void finish(List<ProductFamily> families) {
        checkPaired();
        for (FamilyDraft draft : drafts.values()) {
            ProductFamily family = draft.family;
            Long line = adjusted.get(List.of(family.exchange, family.code));
            if (line != null && family.commodity != null) {
                family.commodity.warnNotApplied(line, "daily adjustments and value maintenance rates are ignored");
            }
            for (int i = 0; i < family.contracts.size(); i++) {
                convert(draft, family.contracts.get(i), draft.wide.get(i));
            }
            draft.underlyingCodes.forEach((maturity, code) -> {
                String type = family.type.equals("OOF") ? "FUT" : "PHY";
                FamilyDraft underlying =
                        family.type.equals("OOC") ? null : drafts.get(List.of(family.exchange, code, type));
                maturity.underlying = underlying == null ? null : underlying.outright(maturity.underlyingPeriod);
            });
            families.add(family);
        }
    }

    private static void convert(FamilyDraft draft, Contract contract, boolean wide) {
        CombinedCommodity commodity = draft.family.commodity;
        contract.lossExponent = (commodity == null ? 0 : commodity.exponent) - (wide ? draft.arrayDecimals : 0);
        if (contract.price != null) {
            contract.price = draft.prices == null ? null : draft.prices.decode(contract.price.longValueExact());
        }
        if (contract.strike != null) {
            contract.strike = draft.prices == null ? null : draft.strikes.decode(contract.strike.longValueExact());
        }
    }
}
