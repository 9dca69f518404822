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

    /** They keep the size that they were given for, so a corporate action leaves their values as they were. */
    private record Prices(long up, long down, long size) {}

    /** In minor units. */
    public record Move(BigDecimal up, BigDecimal down) {}

    /** Sets how far a product's futures and shares move, as shares of their price. */
    public void setRates(Product product, long up, long down) {
        rates.put(product.number(), new Rates(up, down));
    }

    /** Sets an option's price in each direction. */
    public void setPrices(Series option, long up, long down) {
        prices.put(option.number(), new Prices(up, down, option.terms().size()));
    }

    /** Null if a parameter or price is missing. */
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

    /** For so many units of the underlying, negative if short. A rise is a rise even from a price below zero. */
    public @Nullable Move of(Product product, long price, BigDecimal units) {
        Rates moves = rates.get(product.number());
        if (moves == null) {
            return null;
        }
        BigDecimal worth = product.worth(price, units);
        BigDecimal reach = product.worth(Math.abs(price), units);
        BigDecimal now = rounded(product, worth);
        return new Move(
                rounded(product, worth.add(reach.multiply(Fixed.decimal(moves.up))))
                        .subtract(now),
                rounded(product, worth.subtract(reach.multiply(Fixed.decimal(moves.down))))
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
