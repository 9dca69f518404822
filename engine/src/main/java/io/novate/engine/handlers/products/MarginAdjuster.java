package io.novate.engine.handlers.products;

import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.margin.AdditionalMargins;
import io.novate.engine.margin.Credit;
import io.novate.engine.margin.Credits;
import io.novate.engine.margin.MarginClasses;
import io.novate.engine.margin.PositionLimits;
import io.novate.engine.market.ContractRules;
import io.novate.engine.market.Market;
import io.novate.engine.products.MarginRates;
import io.novate.engine.products.Product;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Adjusts the margin parameters that count in standard contracts (TCH 503.04). After a 2-for-1 split each adjusted
 * contract is two standard ones, so a rate is halved, and a limit, a capacity or a credit's ratio is doubled.
 */
final class MarginAdjuster implements Adjuster {
    /** The most bits that the two ratios of a credit may have, so that repeated actions cannot make them overflow. */
    private static final int RATIO_BITS = 56;

    @Override
    public Set<Class<?>> adjusts() {
        return Set.of(MarginClasses.class, Credits.class, PositionLimits.class, AdditionalMargins.class);
    }

    @Override
    public Change plan(Market market, ContractRules.CorporateAction action) {
        Product product = action.product();
        long ratio = action.ratio();
        MarginRates rates = product.rates();
        MarginRates newRates = rates.times(ratio);
        MarginClasses.Tiering tiering = market.classes.tiering(product);
        MarginClasses.Tiering newTiering = tiering.times(ratio);
        Map<Product, MarginClasses.Membership> scales = new LinkedHashMap<>();
        Map<Product, MarginClasses.Membership> newScales = rescaled(market, product, ratio);
        newScales.keySet().forEach(member -> scales.put(member, market.classes.membership(member)));
        AdditionalMargins.Liquidity liquidity = market.additional.liquidity(product.number());
        AdditionalMargins.Liquidity newLiquidity = liquidity == null
                ? null
                : new AdditionalMargins.Liquidity(
                        liquidity.group(), liquidity.capacity(), Math.max(1, Exact.times(liquidity.ratio(), ratio)));
        return new Change(
                applied -> {
                    product.rates(applied ? newRates : rates);
                    market.classes.tiering(product, applied ? newTiering : tiering);
                    (applied ? newScales : scales).forEach(market.classes::membership);
                },
                command -> {
                    market.credits.all().stream()
                            .filter(credit -> credit.a() == product || credit.b() == product)
                            .forEach(credit -> market.credits.set(credit.priority(), adjusted(credit, product, ratio)));
                    if (newLiquidity != null) {
                        market.additional.liquidity(product, newLiquidity);
                    }
                    if (market.limits.applyTo(product.number())) {
                        market.limits.onCorporateAction(product, ratio);
                    }
                });
    }

    /**
     * A product's delta scale is in standard contracts of its class's leader, and either of the two may have changed.
     */
    private static Map<Product, MarginClasses.Membership> rescaled(Market market, Product product, long ratio) {
        Product leader = market.classes.leader(product);
        Map<Product, MarginClasses.Membership> scales = new LinkedHashMap<>();
        for (Product member : market.classes.members(leader, market.listings.products())) {
            long scale = market.classes.membership(member).deltaScale();
            if ((member == product) != (leader == product)) {
                scales.put(
                        member,
                        new MarginClasses.Membership(
                                leader,
                                Math.max(
                                        1,
                                        member == product
                                                ? Exact.times(scale, ratio)
                                                : Exact.share(scale, Fixed.ONE, ratio))));
            }
        }
        return scales;
    }

    private static Credit adjusted(Credit credit, Product product, long ratio) {
        BigInteger a = BigInteger.valueOf(credit.ratioA())
                .multiply(BigInteger.valueOf(credit.a() == product ? Fixed.ONE : ratio));
        BigInteger b = BigInteger.valueOf(credit.ratioB())
                .multiply(BigInteger.valueOf(credit.b() == product ? Fixed.ONE : ratio));
        BigInteger common = a.gcd(b);
        int excess = Math.max(0, a.max(b).divide(common).bitLength() - RATIO_BITS);
        return new Credit(
                credit.priority(),
                credit.a(),
                credit.b(),
                Math.max(1, a.divide(common).shiftRight(excess).longValue()),
                Math.max(1, b.divide(common).shiftRight(excess).longValue()),
                credit.rate(),
                credit.sameSide());
    }
}
