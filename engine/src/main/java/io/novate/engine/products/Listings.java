package io.novate.engine.products;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.ExerciseStyle;
import io.novate.codecs.sbe.ProductDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SeriesDecoder;
import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Id;
import io.novate.engine.base.Refusal;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;

/** The register of products and series. */
public final class Listings {
    private final Register<Product> products = new Register<>(Reason.UNKNOWN_PRODUCT, "product");
    private final Register<Series> series = new Register<>(Reason.UNKNOWN_SERIES, "series");
    private final BusinessDays days;

    public Listings(BusinessDays days) {
        this.days = days;
    }

    public Register<Product> products() {
        return products;
    }

    public Register<Series> series() {
        return series;
    }

    /** Refuses a series that an earlier close has settled for good. */
    public void checkUnsettled(Series listed) {
        if (listed.expiresBy(days.lastClosed())) {
            throw listed.expired();
        }
    }

    public void onProduct(ProductDecoder product, Command command) {
        Product.Terms terms = new Product.Terms(
                Currency.of(product.currency()),
                Fixed.positive(product.multiplier(), Product.MULTIPLIER_DECIMALS, "multiplier"),
                Fixed.positive(product.tick(), Fixed.DECIMALS, "tick"),
                product.exercise() == ExerciseStyle.AMERICAN ? ExerciseStyle.AMERICAN : ExerciseStyle.EUROPEAN);
        Product existing = products.find(product.id());
        if (existing == null) {
            command.accept();
            list(product.id(), terms);
        } else if (existing.terms().equals(terms)) {
            command.acceptAsDuplicate();
        } else {
            throw products.reused(product.id());
        }
    }

    public void onSeries(SeriesDecoder listing, Command command) {
        Product product = products.require(listing.product());
        Series.Terms terms = new Series.Terms(product, listing.kind(), listing.expiry(), strike(listing, product));
        Series existing = series.find(listing.id());
        if (existing == null) {
            if (terms.expiry() < days.firstUnsettled()) {
                throw new Refusal(
                        Reason.SERIES_EXPIRED, "the expiry, " + BusinessDays.text(terms.expiry()) + ", has passed");
            }
            command.accept();
            list(listing.id(), terms);
        } else if (existing.terms().equals(terms)) {
            command.acceptAsDuplicate();
        } else {
            throw series.reused(listing.id());
        }
    }

    private static long strike(SeriesDecoder listing, Product product) {
        boolean option = listing.kind() != SeriesKind.FUTURE;
        if (option != Decimals.isPresent(listing.strike())) {
            throw new Refusal(Reason.INVALID_VALUE, option ? "an option needs a strike" : "a future has no strike");
        }
        long strike = option ? Fixed.of(listing.strike(), "strike") : 0;
        // A strike whose value overflows could never be exercised, and would block the close at expiry.
        product.value(strike);
        return strike;
    }

    private Product list(String id, Product.Terms terms) {
        Product product = new Product(products.size(), Id.of(id), terms);
        products.add(product.id(), product);
        return product;
    }

    private Series list(String id, Series.Terms terms) {
        Series listed = new Series(series.size(), Id.of(id), terms);
        series.add(listed.id(), listed);
        terms.product().list(listed);
        return listed;
    }

    public void write(StateWriter out) {
        out.each(products.all(), product -> {
            Product.Terms terms = product.terms();
            out.text(product.id().text()).text(terms.currency().code());
            out.number(terms.multiplier()).number(terms.tick()).constant(terms.exercise());
            product.rates().write(out);
            product.underlying().write(out);
        });
        out.each(series.all(), listed -> {
            Series.Terms terms = listed.terms();
            out.text(listed.id().text()).number(terms.product().number());
            out.constant(terms.kind()).number(terms.expiry()).number(terms.strike());
            listed.writeMarketData(out);
        });
    }

    public void read(StateReader in) {
        in.each(() -> {
            Product product = list(
                    in.text(),
                    new Product.Terms(
                            Currency.of(in.text()), in.number(), in.number(), in.constant(ExerciseStyle.class)));
            product.rates(MarginRates.read(in));
            product.underlying(Quote.read(in));
        });
        in.each(() -> {
            String id = in.text();
            Product product = products.get(in.smallNumber());
            list(id, new Series.Terms(product, in.constant(SeriesKind.class), in.smallNumber(), in.number()))
                    .readMarketData(in);
        });
    }
}
