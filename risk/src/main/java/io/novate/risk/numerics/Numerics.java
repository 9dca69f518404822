package io.novate.risk.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** The distributions and the root finder. No other class calls the numerical libraries. */
public final class Numerics {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private Numerics() {}

    public static double normalCdf(double x) {
        return NORMAL.cumulativeProbability(x);
    }

    public static double normalDensity(double x) {
        return NORMAL.density(x);
    }

    public static double normalQuantile(double probability) {
        return NORMAL.inverseCumulativeProbability(probability);
    }

    public static double studentQuantile(double probability, double degreesOfFreedom) {
        return TDistribution.of(degreesOfFreedom).inverseCumulativeProbability(probability);
    }

    /** Finds a root by Brent's method. The function must change sign between the bounds. */
    public static double findRoot(DoubleUnaryOperator function, double low, double high) {
        return new BrentSolver(1e-12, 1e-12, 0).findRoot(function, low, high);
    }
}
