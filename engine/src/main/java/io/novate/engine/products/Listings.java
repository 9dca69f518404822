package io.novate.engine.products;

import io.novate.codecs.sbe.ExerciseStyle;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Id;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;

/** The register of products and series. */
public final class Listings {
    private final Register<Product> products = new Register<>(Reason.UNKNOWN_PRODUCT, "product");
    private final Register<Series> series = new Register<>(Reason.UNKNOWN_SERIES, "series");
    private final ExchangeRates exchangeRates = new ExchangeRates();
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

    public ExchangeRates exchangeRates() {
        return exchangeRates;
    }

    /** Returns the series with an id. Rejects the command if an earlier close made its final settlement. */
    public Series unsettled(String id) {
        Series listed = series.require(id);
        checkUnsettled(listed);
        return listed;
    }

    /** Rejects a series whose final settlement was made at an earlier close. */
    public void checkUnsettled(Series listed) {
        if (listed.expiresBy(days.lastClosed())) {
            throw listed.expired();
        }
    }

    public Product addProduct(String id, Product.Terms terms) {
        Product listed = new Product(products.size(), Id.of(id), terms, exchangeRates);
        products.add(listed.id(), listed);
        return listed;
    }

    public Series addSeries(String id, Series.Terms terms) {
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
            String id = in.text();
            Product.Terms terms = new Product.Terms(
                    Currency.of(in.text()),
                    Currency.of(in.text()),
                    in.number(),
                    in.number(),
                    in.constant(ExerciseStyle.class),
                    in.number(),
                    in.text());
            Product product = addProduct(id, terms);
            product.rates(MarginRates.read(in));
            product.underlying(Quote.read(in));
            product.fee(in.number());
        });
        in.each(() -> {
            String id = in.text();
            Product product = products.get(in.smallNumber());
            addSeries(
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

    public void writeNextMonthRates(StateWriter out) {
        products.all().forEach(product -> out.number(product.rates().nextMonth()));
    }

    public void readNextMonthRates(StateReader in) {
        products.all().forEach(product -> product.rates(product.rates().withNextMonth(in.number())));
    }
}
