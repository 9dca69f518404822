package io.novate.engine.reservefund;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Fixed;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What one contract gains when the market is stressed up, and down. Each parameter stays in force until replaced. */
public final class StressMoves {
    private final SortedMap<Integer, Rates> rates = new TreeMap<>();
    private final SortedMap<Integer, Prices> prices = new TreeMap<>();

    private record Rates(long up, long down) {}

    /**
     * An option's stressed prices, with its contract size when they were given. A corporate action therefore does not
     * change their values.
     */
    private record Prices(long up, long down, long size) {}

    /** The gain under the upward and under the downward stress, in minor units. A loss is negative. */
    public record Move(BigDecimal up, BigDecimal down) {}

    /** Sets how far a product's futures and underlying shares move up and down, as fractions of their price. */
    public void setRates(Product product, long up, long down) {
        rates.put(product.number(), new Rates(up, down));
    }

    /** Sets an option's price under the upward and under the downward stress. */
    public void setPrices(Series option, long up, long down) {
        prices.put(option.number(), new Prices(up, down, option.terms().size()));
    }

    /** Returns the gains of one long contract, or null if a stress parameter or price is missing. */
    public @Nullable Move of(Series series) {
        if (!series.hasValue()) {
            return null;
        }
        Product product = series.product();
        BigDecimal size = BigDecimal.valueOf(series.terms().size(), Product.MULTIPLIER_DECIMALS);
        if (!series.isOption()) {
            return of(product, series.settlement().price(), size);
        }
        Prices stressed = prices.get(series.number());
        if (stressed == null) {
            return null;
        }
        BigDecimal now = BigDecimal.valueOf(series.settlementValue());
        BigDecimal sizeThen = BigDecimal.valueOf(stressed.size, Product.MULTIPLIER_DECIMALS);
        return new Move(
                rounded(product, product.worth(stressed.up, sizeThen)).subtract(now),
                rounded(product, product.worth(stressed.down, sizeThen)).subtract(now));
    }

    /**
     * Returns the gains of some units of the underlying, which are negative for a short position. The upward stress
     * raises the price even if it is below zero. Returns null if the product has no stress rates.
     */
    public @Nullable Move of(Product product, long price, BigDecimal units) {
        Rates moves = rates.get(product.number());
        if (moves == null) {
            return null;
        }
        BigDecimal worth = product.worth(price, units);
        BigDecimal magnitude = product.worth(Math.abs(price), units);
        BigDecimal now = rounded(product, worth);
        return new Move(
                rounded(product, worth.add(magnitude.multiply(Fixed.decimal(moves.up))))
                        .subtract(now),
                rounded(product, worth.subtract(magnitude.multiply(Fixed.decimal(moves.down))))
                        .subtract(now));
    }

    private static BigDecimal rounded(Product product, BigDecimal worth) {
        return worth.movePointRight(product.currency().decimals()).setScale(0, RoundingMode.HALF_UP);
    }

    public void write(StateWriter out) {
        out.each(
                rates.entrySet(),
                entry -> out.number(entry.getKey()).number(entry.getValue().up).number(entry.getValue().down));
        out.each(
                prices.entrySet(),
                entry -> out.number(entry.getKey())
                        .number(entry.getValue().up)
                        .number(entry.getValue().down)
                        .number(entry.getValue().size));
    }

    public void read(StateReader in) {
        in.each(() -> rates.put(in.smallNumber(), new Rates(in.number(), in.number())));
        in.each(() -> prices.put(in.smallNumber(), new Prices(in.number(), in.number(), in.number())));
    }
}
