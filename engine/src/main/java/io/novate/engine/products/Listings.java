package io.novate.engine.products;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.ExerciseStyle;
import io.novate.codecs.sbe.ProductDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SeriesDecoder;
import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.sbe.Settlement;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Id;
import io.novate.engine.base.Refusal;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.rulebook.Limit;
import io.novate.engine.rulebook.Rulebook;
import org.jspecify.annotations.Nullable;

/** The register of products and series. */
public final class Listings {
    private final Register<Product> products = new Register<>(Reason.UNKNOWN_PRODUCT, "product");
    private final Register<Series> series = new Register<>(Reason.UNKNOWN_SERIES, "series");
    private final ExchangeRates exchangeRates = new ExchangeRates();
    private final BusinessDays days;
private final Rulebook rulebook;

    public Listings(BusinessDays days, Rulebook rulebook) {
this.rulebook = rulebook;
        this.days = days;
    }

    public Register<Product> products() {
        return products;
    }

    public Register<Series> series() {
        return series;
    }

    public ExchangeRates exchangeRates() {
        return exchangeRates;
    }

    /** The series with an id, unless an earlier close has settled it for good. */
    public Series unsettled(String id) {
        Series listed = series.require(id);
        checkUnsettled(listed);
        return listed;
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
                Currency.of(product.quoteCurrency().isEmpty() ? product.currency() : product.quoteCurrency()),
                Fixed.positive(product.multiplier(), Product.MULTIPLIER_DECIMALS, "multiplier"),
                Fixed.positive(product.tick(), Fixed.DECIMALS, "tick"),
                product.exercise() == ExerciseStyle.AMERICAN ? ExerciseStyle.AMERICAN : ExerciseStyle.EUROPEAN,
                deliveryUnit(product),
                product.security().isEmpty() ? product.id() : product.security());
        Product existing = products.find(product.id());
        if (existing == null) {
            Limit.PRODUCTS.check(rulebook, products.size() + 1L);
Product listed = new Product(products.size(), Id.of(product.id()), terms, exchangeRates);
            command.accept();
            products.add(listed.id(), listed);
        } else if (existing.terms().equals(terms)) {
            command.acceptAsDuplicate();
        } else {
            throw products.reused(product.id());
        }
    }

    private static long deliveryUnit(ProductDecoder product) {
        if (product.settlement() == Settlement.PHYSICAL) {
            return Fixed.quantityOr(product.deliveryUnit(), 1);
        }
        if (product.deliveryUnit() != ProductDecoder.deliveryUnitNullValue()
                || !product.security().isEmpty()) {
            throw new Refusal(Reason.INVALID_VALUE, "only a physical product has a delivery-unit or a security");
        }
        return 0;
    }

    public void onSeries(SeriesDecoder listing, Command command) {
        Product product = products.require(listing.product());
        Series.Terms terms = new Series.Terms(
                product,
                listing.kind(),
                listing.expiry(),
                strike(listing, product),
                closeOut(listing),
                underlying(listing),
                product.terms().multiplier());
        if (product.isPhysical() && (terms.closeOut() != terms.expiry() || terms.underlying() != null)) {
            throw new Refusal(
                    Reason.INVALID_VALUE, "a physical product's series has no close-out date or underlying future");
        }
        Series existing = series.find(listing.id());
        if (existing == null) {
            if (terms.expiry() < days.firstUnsettled()) {
                throw new Refusal(
                        Reason.SERIES_EXPIRED, "the expiry, " + BusinessDays.text(terms.expiry()) + ", has passed");
            }
            Limit.SERIES.check(rulebook, series.size() + 1L);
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
        product.value(strike, product.terms().multiplier());
        return strike;
    }

    private static int closeOut(SeriesDecoder listing) {
        if (listing.closeOut() == BusinessDays.NONE) {
            return listing.expiry();
        }
        if (listing.kind() != SeriesKind.FUTURE || listing.closeOut() < listing.expiry()) {
            throw new Refusal(Reason.INVALID_VALUE, "only a future has a close-out date, and not before its expiry");
        }
        return listing.closeOut();
    }

    private @Nullable Series underlying(SeriesDecoder listing) {
        if (listing.underlying().isEmpty()) {
            return null;
        }
        Series future = series.require(listing.underlying());
        if (listing.kind() == SeriesKind.FUTURE
                || future.isOption()
                || future.terms().expiry() < listing.expiry()) {
            throw new Refusal(
                    Reason.INVALID_VALUE, "only an option has an underlying, which is a future that expires no sooner");
        }
        return future;
    }

    private Series list(String id, Series.Terms terms) {
        Series listed = new Series(series.size(), Id.of(id), terms);
        series.add(listed.id(), listed);
        terms.product().list(listed);
        return listed;
    }

    public void write(StateWriter out) {
        exchangeRates.write(out);
        out.each(products.all(), product -> {
            Product.Terms terms = product.terms();
            out.text(product.id().text())
                    .text(terms.currency().code())
                    .text(terms.quoteCurrency().code());
            out.number(terms.multiplier()).number(terms.tick()).constant(terms.exercise());
            out.number(terms.deliveryUnit()).text(terms.security());
            product.rates().write(out);
            product.underlying().write(out);
            out.number(product.fee());
        });
        out.each(series.all(), listed -> {
            Series.Terms terms = listed.terms();
            out.text(listed.id().text()).number(terms.product().number());
            out.constant(terms.kind()).number(terms.expiry()).number(terms.strike());
            Series underlying = terms.underlying();
            out.number(terms.closeOut())
                    .number(underlying == null ? -1 : underlying.number())
                    .number(terms.size());
            listed.writeMarketData(out);
        });
    }

    public void read(StateReader in) {
        exchangeRates.read(in);
        in.each(() -> {
            Id id = Id.of(in.text());
            Product.Terms terms = new Product.Terms(
                    Currency.of(in.text()),
                    Currency.of(in.text()),
                    in.number(),
                    in.number(),
                    in.constant(ExerciseStyle.class),
                    in.number(),
                    in.text());
            Product product = new Product(products.size(), id, terms, exchangeRates);
            products.add(id, product);
            product.rates(MarginRates.read(in));
            product.underlying(Quote.read(in));
            product.fee(in.number());
        });
        in.each(() -> {
            String id = in.text();
            Product product = products.get(in.smallNumber());
            list(
                            id,
                            new Series.Terms(
                                    product,
                                    in.constant(SeriesKind.class),
                                    in.smallNumber(),
                                    in.number(),
                                    in.smallNumber(),
                                    series.orNull(in.smallNumber()),
                                    in.number()))
                    .readMarketData(in);
        });
    }
}
