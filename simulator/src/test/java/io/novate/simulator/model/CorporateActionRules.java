package io.novate.simulator.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** The model's rules for a corporate action, which changes nobody's worth or risk (TCH 403.03(1), 503.04). */
final class CorporateActionRules {
    private final ModelState state;
    private final DuplicateDetector duplicates;
    private final CollateralRules collateral;

    CorporateActionRules(ModelState state, DuplicateDetector duplicates, CollateralRules collateral) {
        this.state = state;
        this.duplicates = duplicates;
        this.collateral = collateral;
    }

    Prediction adjust(Command command) {
        Product product = state.product(command, "product");
        BigDecimal ratio = command.positive("ratio");
        VerdictException.require(Money.fits(ratio, 4), "more than 4 decimals");
        VerdictException.require(command.has("new-shares") == command.has("old-shares"), "give both numbers of shares");
        VerdictException.notModelledIf(
                (product.physical || collateral.isEligible(product.security))
                        && state.products.values().stream()
                                .anyMatch(other -> other != product && other.security.equals(product.security)),
                "an action on shares that several products deliver");

        List<BigDecimal> shares = command.has("new-shares")
                ? List.of(
                        BigDecimal.valueOf(command.quantity("new-shares")),
                        BigDecimal.valueOf(command.quantity("old-shares")))
                : simplestExchange(ratio);
        UnaryOperator<BigDecimal> exchange =
                units -> units.multiply(shares.get(0)).divide(shares.get(1), 0, RoundingMode.DOWN);
        VerdictException.notModelledIf(
                sharesOwed(product)
                        .anyMatch(owed -> command.has("new-shares")
                                || Money.times(owed, shares.get(0))
                                                .remainder(shares.get(1))
                                                .signum()
                                        != 0),
                "an action that rounds shares that are pledged or due");
        // Shares keep their worth, unless the command states an exchange, as it does for a dividend.
        UnaryOperator<BigDecimal> adjustSharePrice = price -> command.has("new-shares")
                ? price.multiply(ratio).setScale(8, RoundingMode.HALF_UP)
                : price.multiply(shares.get(1)).divide(shares.get(0), 8, RoundingMode.HALF_UP);
        List<Runnable> effects = new ArrayList<>();
        for (Series series : state.series.values()) {
            if (series.product == product && !series.ended) {
                effects.add(adjustTerms(series, ratio));
                effects.add(rename(series, series.id + command.text("suffix", "")));
            }
        }
        return Prediction.acceptedIf(!command.has("new-shares"), () -> {
            effects.forEach(Runnable::run);
            state.adjustedToday.add(product);
            if (product.underlyingPrice != null && !DatedValue.isFor(product.underlyingPrice, state.openDay)) {
                product.underlyingPrice = new DatedValue(
                        adjustPrice(product, product.underlyingPrice.value(), ratio), product.underlyingPrice.day());
            }
            adjustRates(product, rate -> Money.round(rate.multiply(ratio), product.currency));
            adjustDeltas(product, ratio);
            collateral.exchangeShares(product.security, exchange, adjustSharePrice);
            restateShares(product, exchange);
        });
    }

    /** Returns each number of a product's shares that is pledged or due, and what has come in for receivers. */
    private LongStream sharesOwed(Product product) {
        LongStream covered = state.positions.values().stream()
                .filter(each -> each.covered > 0 && each.series.product == product)
                .mapToLong(each -> each.series.size.longValue());
        LongStream due = state.openObligations().stream()
                .filter(each -> each.series.product == product)
                .flatMapToLong(each -> LongStream.of(each.shares, each.pledged));
        return LongStream.concat(covered, due);
    }

    private void restateShares(Product product, UnaryOperator<BigDecimal> exchange) {
        LongUnaryOperator whole =
                shares -> exchange.apply(BigDecimal.valueOf(shares)).longValue();
        state.clients.exchange(product.security, exchange);
        state.fund.exchange(product.security, exchange);
        state.sharesIn.computeIfPresent(product.security, (same, shares) -> whole.applyAsLong(shares));
        for (Obligation each : state.openObligations()) {
            if (each.series.product == product) {
                each.shares = whole.applyAsLong(each.shares);
                each.pledged = whole.applyAsLong(each.pledged);
            }
        }
    }

    /** Returns the fewest new and old shares that give the ratio: exactly for a whole split, or to 4 decimals. */
    private static List<BigDecimal> simplestExchange(BigDecimal ratio) {
        if (BigDecimal.ONE.remainder(ratio).signum() == 0) {
            return List.of(BigDecimal.ONE.divideToIntegralValue(ratio), BigDecimal.ONE);
        }
        for (BigDecimal newShares = BigDecimal.ONE; ; newShares = newShares.add(BigDecimal.ONE)) {
            BigDecimal oldShares = newShares.multiply(ratio).setScale(0, RoundingMode.HALF_UP);
            if (oldShares.divide(newShares, 4, RoundingMode.HALF_UP).compareTo(ratio) == 0) {
                return List.of(newShares, oldShares);
            }
        }
    }

    private static BigDecimal adjustPrice(Product product, BigDecimal price, BigDecimal ratio) {
        return price.multiply(ratio).setScale(Math.max(2, product.tickDecimals()), RoundingMode.HALF_UP);
    }

    private Runnable adjustTerms(Series series, BigDecimal ratio) {
        BigDecimal oldBasis = series.isFuture() ? series.lastClose : series.strike;
        BigDecimal basis = oldBasis == null ? null : adjustPrice(series.product, oldBasis, ratio);
        BigDecimal size = basis != null && basis.signum() != 0
                ? oldBasis.multiply(series.size).divide(basis, 4, RoundingMode.HALF_UP)
                : series.size.divide(ratio, 4, RoundingMode.HALF_UP);
        VerdictException.require(
                basis == null || basis.signum() == oldBasis.signum(), "a price would round to nothing");
        VerdictException.require(size.signum() > 0, "a contract would have no size");
        VerdictException.notModelledIf(
                !Money.fits(size, 0)
                        && state.positions.values().stream()
                                .anyMatch(each -> each.covered > 0 && each.series == series),
                "a covered call for a fraction of a share");
        return () -> {
            state.auctions
                    .values()
                    .forEach(auction -> auction.lots()
                            .computeIfPresent(
                                    series,
                                    (same, lot) -> new Lot(
                                            lot.qty(),
                                            lot.price().multiply(series.size).divide(size, 8, RoundingMode.HALF_UP),
                                            lot.day(),
                                            null)));
            if (series.isFuture()) {
                series.lastClose = basis;
            } else {
                series.strike = basis;
                series.stressValues = new HashMap<>(series.stressValues);
                series.stressValues.replaceAll(
                        (direction, price) -> price.multiply(series.size).divide(size, 8, RoundingMode.HALF_UP));
                if (series.lastClose != null) {
                    series.lastClose = series.lastClose.multiply(series.size).divide(size, 8, RoundingMode.HALF_UP);
                }
            }
            // A price that was given for the ex-date is on the new terms already.
            if (series.price != null && !DatedValue.isFor(series.price, state.openDay)) {
                series.price = new DatedValue(series.lastClose, series.price.day());
            }
            series.size = size;
        };
    }

    private Runnable rename(Series series, String id) {
        VerdictException.require(id.length() <= 32, "the id is too long");
        VerdictException.require(id.equals(series.id) || !state.series.containsKey(id), "the id is in use");
        return () -> {
            duplicates.rename("series", series.id, id);
            state.series.remove(series.id);
            series.id = id;
            state.series.put(id, series);
        };
    }

    private static void adjustRates(Product product, UnaryOperator<BigDecimal> adjust) {
        product.scanRange = product.scanRange == null ? null : adjust.apply(product.scanRange);
        product.interMonth = adjust.apply(product.interMonth);
        product.spot = adjust.apply(product.spot);
        product.spotSpread = adjust.apply(product.spotSpread);
        product.nextMonth = adjust.apply(product.nextMonth);
        product.shortOptionMinimum = adjust.apply(product.shortOptionMinimum);
        product.spreads.replaceAll(
                (priority, spread) -> new Product.Spread(spread.legs(), adjust.apply(spread.rate())));
    }

    /** A class counts delta in standard contracts of its leader, whose worth has changed. */
    private void adjustDeltas(Product product, BigDecimal ratio) {
        if (product.leadProduct != product) {
            product.deltaScale = product.deltaScale.multiply(ratio).setScale(8, RoundingMode.HALF_UP);
            return;
        }
        for (Product other : state.products.values()) {
            if (other != product && other.leadProduct == product) {
                other.deltaScale = other.deltaScale.divide(ratio, 8, RoundingMode.HALF_UP);
            }
        }
        // Only the proportion of a credit's two ratios matters, and multiplying the other leg loses no decimals.
        state.credits.replaceAll((priority, credit) -> new ModelState.ClassCredit(
                credit.a(),
                credit.b(),
                credit.b() == product ? credit.ratioA().multiply(ratio) : credit.ratioA(),
                credit.a() == product ? credit.ratioB().multiply(ratio) : credit.ratioB(),
                credit.rate(),
                credit.sameSide()));
    }
}
