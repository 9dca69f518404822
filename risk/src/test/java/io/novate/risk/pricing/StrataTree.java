package io.novate.risk.pricing;

import com.opengamma.strata.pricer.impl.tree.AmericanVanillaOptionFunction;
import com.opengamma.strata.pricer.impl.tree.CoxRossRubinsteinLatticeSpecification;
import com.opengamma.strata.pricer.impl.tree.TrinomialTree;
import com.opengamma.strata.product.common.PutCall;

/** Strata's trinomial tree, for a year's option on a price of 100 at 30% volatility. */
final class StrataTree {
    private StrataTree() {}

    static double american(boolean call, double strike, double rate, double dividendYield) {
        return new TrinomialTree()
                .optionPrice(
                        AmericanVanillaOptionFunction.of(strike, 1, PutCall.ofPut(!call), 600),
                        new CoxRossRubinsteinLatticeSpecification(),
                        100,
                        0.3,
                        rate,
                        dividendYield);
    }
}
