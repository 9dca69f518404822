package io.novate.engine.handlers.products;

import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.ExerciseStyle;
import io.novate.codecs.sbe.ProductDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SeriesDecoder;
import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.sbe.Settlement;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Limit;
import org.jspecify.annotations.Nullable;

/** Lists products and series. Listing one again on the same terms is accepted as a duplicate. */
public final class ListingHandler {
    private final Market market;
    private final Register<Product> products;
    private final Register<Series> series;

    public ListingHandler(Market market) {
        this.market = market;
        this.products = market.listings.products();
        this.series = market.listings.series();
    }

    /** Lists a product, with the currency, multiplier, tick and kind of settlement that all its series share. */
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
            Limit.PRODUCTS.check(market.rulebook, products.size() + 1L);
            command.accept();
            market.listings.addProduct(product.id(), terms);
            market.onListed();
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
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "only a physical product has a delivery-unit or a security");
        }
        return 0;
    }

    /** Lists a future or an option of a product. Its expiry must not have passed. */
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
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "a physical product's series has no close-out date or underlying future");
        }
        Series existing = series.find(listing.id());
        if (existing == null) {
            if (terms.expiry() < market.days.firstUnsettled()) {
                throw new CommandRejectedException(
                        Reason.SERIES_EXPIRED, "the expiry, " + BusinessDays.text(terms.expiry()) + ", has passed");
            }
            Limit.SERIES.check(market.rulebook, series.size() + 1L);
            command.accept();
            market.listings.addSeries(listing.id(), terms);
            market.onListed();
        } else if (existing.terms().equals(terms)) {
            command.acceptAsDuplicate();
        } else {
            throw series.reused(listing.id());
        }
    }

    private static long strike(SeriesDecoder listing, Product product) {
        boolean option = listing.kind() != SeriesKind.FUTURE;
        if (option != Decimals.isPresent(listing.strike())) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, option ? "an option needs a strike" : "a future has no strike");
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
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "only a future has a close-out date, and not before its expiry");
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
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "only an option has an underlying, which is a future that expires no sooner");
        }
        return future;
    }
}
