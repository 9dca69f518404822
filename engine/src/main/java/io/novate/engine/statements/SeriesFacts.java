package io.novate.engine.statements;

import io.novate.codecs.sbe.SeriesKind;
import io.novate.engine.base.Fixed;
import io.novate.engine.products.Currency;
import io.novate.engine.products.ExchangeRates;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.math.BigDecimal;
import java.time.LocalDate;

/**
 * A series' terms, with its latest exchange rate and fee.
 *
 * @param cashMultiplier the part of the multiplier that an exercise settles in cash
 * @param exchangeRate the rate from the quote currency to the settlement currency. It is 1 if they are the same, and
 *     zero if no rate has been given.
 */
public record SeriesFacts(
        String id,
        String product,
        SeriesKind kind,
        LocalDate closeOut,
        BigDecimal strike,
        String quoteCurrency,
        String currency,
        int currencyDecimals,
        BigDecimal multiplier,
        BigDecimal cashMultiplier,
        BigDecimal exchangeRate,
        BigDecimal fee) {

    static SeriesFacts of(Series series, ExchangeRates rates) {
        Product product = series.product();
        Currency currency = series.currency();
        return new SeriesFacts(
                series.id().text(),
                product.id().text(),
                series.terms().kind(),
                LocalDate.ofEpochDay(series.terms().closeOut()),
                Fixed.decimal(series.terms().strike()),
                product.terms().quoteCurrency().code(),
                currency.code(),
                currency.decimals(),
                BigDecimal.valueOf(series.terms().size(), Product.MULTIPLIER_DECIMALS)
                        .stripTrailingZeros(),
                BigDecimal.valueOf(series.cashSize(), Product.MULTIPLIER_DECIMALS)
                        .stripTrailingZeros(),
                Fixed.decimal(product.exchangeRate(rates).price()),
                currency.amount(product.fee()));
    }
}
