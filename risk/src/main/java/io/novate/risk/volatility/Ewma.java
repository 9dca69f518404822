package io.novate.risk.volatility;

/** Exponentially weighted moving averages that assume a mean of zero. The weights in a window add up to one. */
record Ewma(double decay, int window) {
    /**
     * Returns the covariance over the window that ends just before {@code end}. Changes that are NaN are skipped, and
     * the result is NaN if all of them are.
     */
    double covariance(double[] a, double[] b, int end) {
        double sum = 0;
        double weights = 0;
        double weight = 1;
        for (int i = end - 1; i >= Math.max(0, end - window); i--) {
            double product = a[i] * b[i];
            if (!Double.isNaN(product)) {
                sum += weight * product;
                weights += weight;
            }
            weight *= decay;
        }
        return sum / weights;
    }

    double volatility(double[] changes, int end) {
        return Math.sqrt(covariance(changes, changes, end));
    }

    /** Returns Kish's effective sample size. For example, 250 days at a decay of 0.97 equal 66 unweighted days. */
    double effectiveDays() {
        double rest = Math.pow(decay, window);
        return (1 + decay) / (1 - decay) * (1 - rest) / (1 + rest);
    }
}
