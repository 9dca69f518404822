package io.novate.risk.pricing;

import com.opengamma.strata.collect.array.DoubleArray;
import com.opengamma.strata.pricer.impl.tree.CoxRossRubinsteinLatticeSpecification;
import com.opengamma.strata.pricer.impl.tree.OptionFunction;
import com.opengamma.strata.pricer.impl.tree.TrinomialTree;

/** Strata's trinomial tree with early exercise added, for a year's option on a price of 100 at 30% volatility. */
record StrataTree(int sign, double strike) implements OptionFunction {
    static double american(boolean call, double strike, double rate, double dividendYield) {
        return new TrinomialTree()
                .optionPrice(
                        new StrataTree(call ? 1 : -1, strike),
                        new CoxRossRubinsteinLatticeSpecification(),
                        100,
                        0.3,
                        rate,
                        dividendYield);
    }

    @Override
    public double getTimeToExpiry() {
        return 1;
    }

    @Override
    public int getNumberOfSteps() {
        return 600;
    }

    @Override
    public DoubleArray getPayoffAtExpiryTrinomial(DoubleArray prices) {
        return prices.map(price -> Math.max(0, sign * (price - strike)));
    }

    @Override
    public DoubleArray getNextOptionValues(
            double discount,
            double up,
            double middle,
            double down,
            DoubleArray later,
            double spot,
            double downFactor,
            double middleFactor,
            int step) {
        return OptionFunction.super
                .getNextOptionValues(discount, up, middle, down, later, spot, downFactor, middleFactor, step)
                .mapWithIndex((node, held) -> Math.max(
                        held,
                        sign * (spot * Math.pow(downFactor, step - node) * Math.pow(middleFactor, node) - strike)));
    }
}
