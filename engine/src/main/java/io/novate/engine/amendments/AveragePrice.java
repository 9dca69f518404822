package io.novate.engine.amendments;

import io.novate.engine.base.Fixed;
import io.novate.engine.products.Series;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The average price of some parts of trades in one series, weighted by quantity (SEOCH 1.5.1). */
public final class AveragePrice {
    private static final int DECIMALS = 4;

    private AveragePrice() {}

    /** Rounds to four decimals, or to the tick's decimals if it has more. */
    public static long of(Series series, List<Part> parts) {
        BigDecimal paid = BigDecimal.ZERO;
        BigDecimal contracts = BigDecimal.ZERO;
        for (Part part : parts) {
            BigDecimal qty = BigDecimal.valueOf(part.qty());
            paid = paid.add(qty.multiply(Fixed.decimal(part.price())));
            contracts = contracts.add(qty);
        }
        int decimals = Math.max(DECIMALS, series.product().tickDecimals());
        return paid.divide(contracts, decimals, RoundingMode.HALF_UP)
                .movePointRight(Fixed.DECIMALS)
                .longValueExact();
    }
}
