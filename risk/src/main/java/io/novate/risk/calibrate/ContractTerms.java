package io.novate.risk.calibrate;

import io.novate.risk.numerics.TextFormat;
import java.math.RoundingMode;

/**
 * The terms that convert a product's prices into money.
 *
 * @param pointValue the value of one price point: the multiplier, times the exchange rate if there is one
 * @param decimals the number of decimals in the currency's minor unit
 */
record ContractTerms(String id, String currency, double pointValue, int decimals, boolean physical) {
    static ContractTerms of(PlanLine listing, PlanLine rates) {
        String currency = listing.text("currency");
        boolean foreign =
                listing.has("quote-currency") && !listing.text("quote-currency").equals(currency);
        if (foreign != rates.has("fx")) {
            throw rates.error(
                    foreign ? "MISSING_KEY" : "BAD_VALUE",
                    foreign
                            ? "give fx=, the price of one " + listing.text("quote-currency") + " in " + currency
                            : "fx= is only for a product with another quote-currency; leave it out");
        }
        int decimals = java.util.Currency.getAvailableCurrencies().stream()
                .filter(known -> known.getCurrencyCode().equals(currency))
                .map(known -> Math.max(0, known.getDefaultFractionDigits()))
                .findFirst()
                // Every currency that the engine knows and a JDK may not, such as CNH, has two decimals.
                .orElse(2);
        return new ContractTerms(
                listing.text("id"),
                currency,
                listing.positive("multiplier") * (foreign ? rates.positive("fx") : 1),
                decimals,
                listing.text("settlement").equalsIgnoreCase("physical"));
    }

    /** Converts price points into a charge. It rounds up, so that rounding never lowers margin. */
    String charge(double points) {
        return TextFormat.rounded(points * pointValue, decimals, RoundingMode.CEILING);
    }

    String amount(double points) {
        return TextFormat.rounded(points * pointValue, decimals, RoundingMode.HALF_UP);
    }
}
