package io.novate.risk.volatility;

/** Exponentially weighted averages about a mean of zero, with the weights normalised over a window. */
record Ewma(double decay, int window) {
    /** Of the window that ends just before {@code end}. Undefined changes are passed over; NaN if all are. */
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

    /** How many equally weighted days would tell as much (Kish): 250 days at 0.97 are worth 66. */
    double effectiveDays() {
        double rest = Math.pow(decay, window);
        return (1 + decay) / (1 - decay) * (1 - rest) / (1 + rest);
    }
}
