package io.novate.risk.calibrate;

import io.novate.risk.numerics.TextFormat;
import java.math.RoundingMode;

/**
 * What turns a product's prices into money.
 *
 * @param pointValue the multiplier, times any exchange rate
 * @param decimals those of the currency's minor unit
 */
record ContractTerms(String id, String currency, double pointValue, int decimals, boolean physical) {
    static ContractTerms of(PlanLine listing, PlanLine rates) {
        String currency = listing.text("currency");
        boolean foreign =
                listing.has("quote-currency") && !listing.text("quote-currency").equals(currency);
        if (foreign != rates.has("fx")) {
            throw rates.problem(
                    foreign ? "MISSING_KEY" : "BAD_VALUE",
                    foreign
                            ? "give fx=, the price of one " + listing.text("quote-currency") + " in " + currency
                            : "fx= is only for a product with another quote-currency; leave it out");
        }
        int decimals = java.util.Currency.getAvailableCurrencies().stream()
                .filter(known -> known.getCurrencyCode().equals(currency))
                .map(known -> Math.max(0, known.getDefaultFractionDigits()))
                .findFirst()
                // The engine's codes that a JDK may lack, such as CNH, all have two.
                .orElse(2);
        return new ContractTerms(
                listing.text("id"),
                currency,
                listing.positive("multiplier") * (foreign ? rates.positive("fx") : 1),
                decimals,
                listing.text("settlement").equalsIgnoreCase("physical"));
    }

    /** Rounded up, so that rounding never takes cover away. */
    String charge(double points) {
        return TextFormat.rounded(points * pointValue, decimals, RoundingMode.CEILING);
    }

    String amount(double points) {
        return TextFormat.rounded(points * pointValue, decimals, RoundingMode.HALF_UP);
    }
}
