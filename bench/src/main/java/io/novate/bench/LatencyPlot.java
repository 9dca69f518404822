package io.novate.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** Plots latency by percentile as SVG. Both axes are logarithmic. */
final class LatencyPlot {
    private static final int LEFT = 70;
    private static final int BOTTOM = 280;
    private static final int NINE_WIDTH = 150;
    private static final int DECADE_HEIGHT = 60;
    private static final List<String> PERCENTILES = List.of("0", "90", "99", "99.9", "99.99");
    private static final List<String> TIMES = List.of("10 µs", "100 µs", "1 ms", "10 ms", "100 ms");

    private LatencyPlot() {}

    static String of(Histogram acknowledgement, Histogram flush) {
        StringBuilder svg = new StringBuilder("""
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 700 320" font-family="sans-serif" font-size="12">
                <rect width="700" height="320" fill="white"/>
                """);
        for (int i = 0; i < TIMES.size(); i++) {
            int x = LEFT + i * NINE_WIDTH;
            int y = BOTTOM - i * DECADE_HEIGHT;
            svg.append(String.format(Locale.ROOT, """
                    <path d="M%d %dH670M%d 40V280" stroke="#ddd"/>
                    <text x="62" y="%d" text-anchor="end">%s</text><text x="%d" y="300" text-anchor="middle">%s%%</text>
                    """, LEFT, y, x, y + 4, TIMES.get(i), x, PERCENTILES.get(i)));
        }
        return svg + curve(acknowledgement, "#0b5cad", LEFT, "Acknowledgement at 50,000 trades a second")
                + curve(flush, "#777", 400, "Plain write and fdatasync") + "</svg>\n";
    }

    private static String curve(Histogram latencies, String colour, int labelX, String label) {
        String points = IntStream.rangeClosed(1, 80)
                .mapToObj(step -> {
                    double nines = step / 20.0;
                    long ns = latencies.getValueAtPercentile(100 * (1 - Math.pow(10, -nines)));
                    return String.format(
                            Locale.ROOT,
                            "%.0f,%.0f",
                            LEFT + nines * NINE_WIDTH,
                            BOTTOM - DECADE_HEIGHT * Math.log10(ns / 1e4));
                })
                .collect(Collectors.joining(" "));
        return "<polyline fill=\"none\" stroke-width=\"2\" stroke=\"" + colour + "\" points=\"" + points
                + "\"/>\n<text x=\"" + labelX + "\" y=\"24\" fill=\"" + colour + "\">" + label + "</text>\n";
    }
}
