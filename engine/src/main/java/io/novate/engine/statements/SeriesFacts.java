package io.novate.engine.statements;

import io.novate.codecs.sbe.SeriesKind;
import io.novate.engine.base.Fixed;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.RiskArray;
import io.novate.engine.products.Series;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A series' terms, and the latest of what has been given for it.
 *
 * @param losses empty if the series has no risk array
 */
public record SeriesFacts(
        String id,
        String product,
        SeriesKind kind,
        LocalDate expiry,
        BigDecimal strike,
        String currency,
        int currencyDecimals,
        BigDecimal multiplier,
        @Nullable BigDecimal settlementPrice,
        List<BigDecimal> losses,
        @Nullable BigDecimal delta,
        BigDecimal interMonthRate,
        BigDecimal shortOptionRate) {

    static SeriesFacts of(Series series) {
        Product product = series.product();
        Currency currency = series.currency();
        RiskArray array = series.riskArray();
        return new SeriesFacts(
                series.id().text(),
                product.id().text(),
                series.terms().kind(),
                LocalDate.ofEpochDay(series.terms().expiry()),
                Fixed.decimal(series.terms().strike()),
                currency.code(),
                currency.decimals(),
                BigDecimal.valueOf(product.terms().multiplier(), Product.MULTIPLIER_DECIMALS)
                        .stripTrailingZeros(),
                series.settlement().isKnown()
                        ? Fixed.decimal(series.settlement().price())
                        : null,
                array == null
                        ? List.of()
                        : Arrays.stream(array.losses())
                                .mapToObj(currency::amount)
                                .toList(),
                array == null ? null : Fixed.decimal(array.delta()),
                currency.amount(product.rates().interMonth()),
                currency.amount(product.rates().shortOptionMinimum()));
    }
}
