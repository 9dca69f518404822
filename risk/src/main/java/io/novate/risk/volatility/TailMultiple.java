package io.novate.risk.volatility;

import io.novate.risk.numerics.Numerics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Estimates by filtered historical simulation how many volatilities a margin needs. It takes the larger of the figures
 * for rises and for falls.
 */
final class TailMultiple {
    private final double confidence;
    private final double normal;
    private final List<Double> sorted = new ArrayList<>();

    TailMultiple(double confidence) {
        this.confidence = confidence;
        this.normal = Numerics.normalQuantile(confidence);
    }

    void add(double volatilities) {
        int at = Collections.binarySearch(sorted, volatilities);
        sorted.add(at < 0 ? -at - 1 : at, volatilities);
    }

    /**
     * Returns the multiple, which is at least the normal quantile. After n moves from any one distribution, the next
     * exceeds the kth largest with probability k / (n + 1).
     */
    double value() {
        int count = sorted.size();
        if (count == 0) {
            return normal;
        }
        int rank = Math.max(1, (int) ((count + 1) * (1 - confidence) + 1e-9));
        return Math.max(normal, Math.max(-sorted.get(rank - 1), sorted.get(count - rank)));
    }
}
