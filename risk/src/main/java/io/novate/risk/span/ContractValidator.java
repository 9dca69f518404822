package io.novate.risk.span;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks whether a contract can be listed in the engine. It never invents a missing value. */
final class ContractValidator {
    private final SpanContents contents;
    private final Predicate<String> isCurrency;
    private final Map<String, Boolean> currencies = new HashMap<>();

    ContractValidator(SpanContents contents, Predicate<String> isCurrency) {
        this.contents = contents;
        this.isCurrency = isCurrency;
    }

    /** Returns why a contract cannot be listed, or null if it can. A contract without a price can be listed. */
    @Nullable
    String whyUnusable(Contract contract) {
        ProductFamily family = contract.family();
        if (family.commodity == null) {
            return "it is in no combined commodity";
        }
        if (!isKnownCurrency(family.commodity.currency)
                || !(family.currency.isEmpty() || isKnownCurrency(family.currency))) {
            return "its currency is not one that Novate knows";
        }
        if (contract.losses.length != Contract.SCENARIOS || contract.compositeDelta == null) {
            return "it has no risk array of 16 scenarios with a composite delta, in this rate set";
        }
        BigDecimal multiplier = contract.multiplier();
        if (multiplier == null
                || Amounts.round(multiplier, Amounts.MULTIPLIER_DECIMALS).signum() <= 0) {
            return "it has no contract value factor of 0.0001 or more";
        }
        if (contract.isOption() && contract.strike == null) {
            return "its strike cannot be read in the format that the file gives, if it gives one";
        }
        BigDecimal rate = contents.exchangeRate(family);
        if (rate == null || Amounts.round(rate, Amounts.DECIMALS).signum() <= 0) {
            return "the file has no exchange rate from its prices to its commodity's currency";
        }
        return fits(contract, multiplier, rate) ? null : "its figures are too large for the engine";
    }

    private boolean isKnownCurrency(String currency) {
        return currencies.computeIfAbsent(currency, code -> code.matches("[A-Z]{3}") && isCurrency.test(code));
    }

    private static boolean fits(Contract contract, BigDecimal multiplier, BigDecimal rate) {
        BigDecimal point = multiplier.multiply(rate.max(BigDecimal.ONE));
        return !Amounts.exceeds(rate, Amounts.MAX_RATE)
                && !Amounts.exceeds(point, Amounts.MAX_RATE)
                && !Amounts.exceeds(contract.scaledDelta(), Amounts.MAX_DELTA)
                && fitsAsPrice(contract.price, point)
                && fitsAsPrice(contract.strike, point)
                && IntStream.range(0, Contract.SCENARIOS)
                        .noneMatch(i -> Amounts.exceeds(contract.loss(i), Amounts.MAX_LOSS));
    }

    static boolean fitsAsPrice(@Nullable BigDecimal price, BigDecimal pointValue) {
        return price == null
                || !(Amounts.exceeds(price, Amounts.MAX_PRICE)
                        || Amounts.exceeds(price.multiply(pointValue), Amounts.MAX_VALUE));
    }
}
