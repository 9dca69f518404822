package io.novate.risk.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/** All that is taken from the numerical libraries. */
public final class Numerics {
    private static final NormalDistribution NORMAL = new NormalDistribution(0, 1);

    private Numerics() {}

    public static double normal(double x) {
        return NORMAL.cumulativeProbability(x);
    }

    public static double normalDensity(double x) {
        return NORMAL.density(x);
    }

    public static double normalQuantile(double probability) {
        return NORMAL.inverseCumulativeProbability(probability);
    }

    public static double studentQuantile(double probability, double degreesOfFreedom) {
        return new TDistribution(degreesOfFreedom).inverseCumulativeProbability(probability);
    }

    /** The function must change sign between the bounds. */
    public static double root(DoubleUnaryOperator function, double low, double high) {
        return new BrentSolver(1e-12, 1e-12, 0).solve(1000, function::applyAsDouble, low, high);
    }
}
