package io.novate.engine.margin;

import io.novate.engine.base.Arena;
import io.novate.engine.base.Branchless;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Classes that credits link together, and those credits in order of priority. A trade in one class can change the
 * credits of the others, and of no class outside. A portfolio's row for the group lists its exposure in each class.
 */
final class CreditGroup {
    private final List<Integer> leaders;
    private final Link[] links;

    /** Scratch space, for each class: the delta that no spread has taken yet, and the delta taken times its rate. */
    private final long[] free;

    private final long[] earned;

    /** The next 8 decimals of that product, so that a credit is rounded only once. */
    private final long[] earnedBeyond;

    private record Link(Credit credit, int a, int b) {}

    CreditGroup(List<Credit> credits) {
        leaders = credits.stream()
                .flatMap(credit -> Stream.of(credit.a().number(), credit.b().number()))
                .distinct()
                .toList();
        links = credits.stream()
                .map(credit -> new Link(
                        credit, placeOf(credit.a().number()), placeOf(credit.b().number())))
                .toArray(Link[]::new);
        free = new long[leaders.size()];
        earned = new long[leaders.size()];
        earnedBeyond = new long[leaders.size()];
    }

    List<Integer> leaders() {
        return leaders;
    }

    /** Where a class's exposure is noted in a portfolio's row for the group. */
    int placeOf(int leader) {
        int place = 0;
        while (leaders.get(place) != leader) {
            place++;
        }
        return place;
    }

    /** Forms the spreads, sets each class's risk, and returns by how much their sum rose. */
    long settle(long[] cells, int group) {
        return links.length == 1
                ? settlePair(cells, (int) cells[group], (int) cells[group + 1])
                : settle(cells, group, null);
    }

    /** The same for two classes and one credit, which is common enough to be worth doing without loops. */
    private long settlePair(long[] cells, int exposureA, int exposureB) {
        Credit credit = links[0].credit;
        long a = cells[exposureA + Exposure.NET_DELTA];
        long b = cells[exposureB + Exposure.NET_DELTA];
        long creditA = 0;
        long creditB = 0;
        if (credit.joins(a, b)) {
            creditA = creditAtRate(cells, exposureA, credit.usedOfA(Math.abs(a), Math.abs(b)), credit.rate());
            creditB = creditAtRate(cells, exposureB, credit.usedOfB(Math.abs(a), Math.abs(b)), credit.rate());
        }
        // A class that the portfolio has never held has the empty row, and settling that leaves it empty.
        return Exposure.settle(cells, exposureA, creditA) + Exposure.settle(cells, exposureB, creditB);
    }

    /** The same for any group, telling the steps. */
    long settle(long[] cells, int group, @Nullable Workings workings) {
        for (int place = 0; place < free.length; place++) {
            free[place] = cells[(int) cells[group + place] + Exposure.NET_DELTA];
            earned[place] = 0;
            earnedBeyond[place] = 0;
        }
        for (Link link : links) {
            long a = free[link.a];
            long b = free[link.b];
            if (link.credit.joins(a, b)) {
                form(link, Math.abs(a), Math.abs(b), cells, group, workings);
            }
        }
        long rise = 0;
        for (int place = 0; place < free.length; place++) {
            int exposure = (int) cells[group + place];
            if (exposure != Arena.NONE) {
                long credit = (earned[place] | earnedBeyond[place]) == 0
                        ? 0
                        : credit(
                                cells,
                                exposure,
                                earned[place] + earnedBeyond[place] / Fixed.ONE,
                                earnedBeyond[place] % Fixed.ONE);
                rise += Exposure.settle(cells, exposure, credit);
                if (workings != null) {
                    workings.credited(exposure, credit);
                }
            }
        }
        return rise;
    }

    private void form(Link link, long a, long b, long[] cells, int group, @Nullable Workings workings) {
        Credit credit = link.credit;
        long usedA = credit.usedOfA(a, b);
        long usedB = credit.usedOfB(a, b);
        take(link.a, usedA, credit);
        take(link.b, usedB, credit);
        if (workings != null) {
            workings.credit((int) cells[group + link.a], credit, usedA);
            workings.credit((int) cells[group + link.b], credit, usedB);
        }
    }

    private void take(int place, long delta, Credit credit) {
        free[place] -= Long.signum(free[place]) * delta;
        long whole = Exact.floorTimes(delta, credit.rate());
        earned[place] += whole;
        earnedBeyond[place] += delta * credit.rate() - whole * Fixed.ONE;
    }

    private static long creditAtRate(long[] cells, int exposure, long delta, long rate) {
        long whole = Exact.floorTimes(delta, rate);
        return credit(cells, exposure, whole, delta * rate - whole * Fixed.ONE);
    }

    /**
     * The delta credited, at the weighted price risk: price risk over net delta. With a price risk of 184,650 on 56.61
     * delta, all of it in spreads at 80%, that is 147,720. A negative price risk earns nothing.
     */
    private static long credit(long[] cells, int exposure, long earnedDelta, long beyond) {
        long twiceRisk = Branchless.positive(cells[exposure + Exposure.TWICE_PRICE_RISK]);
        return Exact.share(
                twiceRisk,
                earnedDelta,
                Exact.floorTimes(twiceRisk, beyond),
                2 * Math.abs(cells[exposure + Exposure.NET_DELTA]));
    }
}
