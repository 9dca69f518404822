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
public final class CreditGroup {
    private final List<Integer> leaders;
    private final Link[] links;
    /** The credit, if there is only one. */
    private final @Nullable Credit pair;

    private final int leaderA;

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
        pair = credits.size() == 1 ? credits.get(0) : null;
        leaderA = leaders.get(0);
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

    /** Tells the two rows of a pair about each other. */
    void pairUp(long[] cells, int group) {
        if (pair != null && cells[group] != Arena.NONE && cells[group + 1] != Arena.NONE) {
            cells[(int) cells[group] + Exposure.PARTNER] = cells[group + 1];
            cells[(int) cells[group + 1] + Exposure.PARTNER] = cells[group];
        }
    }

    /**
     * Forms the spreads after one class's exposure has changed, sets each class's risk, and returns by how much their
     * sum rose.
     */
    long settleAfterTrade(long[] cells, int exposure, int leader) {
        if (pair == null) {
            return settle(cells, (int) cells[exposure + Exposure.GROUP], null);
        }
        long ratio = leader == leaderA ? pair.ratioA() : pair.ratioB();
        return settlePair(
                cells,
                pair,
                exposure,
                (int) cells[exposure + Exposure.PARTNER],
                ratio,
                pair.ratioA() + pair.ratioB() - ratio);
    }

    /** Two classes and one credit are common enough to be worth doing without loops. */
    private static long settlePair(
            long[] cells, Credit credit, int own, int partner, long ownRatio, long partnerRatio) {
        long ownDelta = cells[own + Exposure.NET_DELTA];
        long partnerDelta = cells[partner + Exposure.NET_DELTA];
        // A class that the portfolio has never held has the empty row, and settling that leaves it empty.
        if (!credit.joins(ownDelta, partnerDelta)) {
            return Exposure.settle(cells, own, 0) + Exposure.settle(cells, partner, 0);
        }
        boolean ownIsScarce = !Exact.isLess(Math.abs(partnerDelta), ownRatio, Math.abs(ownDelta), partnerRatio);
        int scarce = ownIsScarce ? own : partner;
        int ample = own + partner - scarce;
        long scarceRatio = ownIsScarce ? ownRatio : partnerRatio;
        long used = Exact.share(
                Math.abs(cells[scarce + Exposure.NET_DELTA]), ownRatio + partnerRatio - scarceRatio, scarceRatio);
        // All of the scarcer leg's delta is in spreads, so it cancels out of that leg's credit.
        long whole = Exact.halfTimes(Branchless.positive(cells[scarce + Exposure.TWICE_PRICE_RISK]), credit.rate());
        return Exposure.settle(cells, scarce, whole)
                + Exposure.settle(cells, ample, creditAtRate(cells, ample, used, credit.rate()));
    }

    /** The same for any group, telling the steps. */
    public long settle(long[] cells, int group, @Nullable MarginTraceListener trace) {
        for (int place = 0; place < free.length; place++) {
            free[place] = cells[(int) cells[group + place] + Exposure.NET_DELTA];
            earned[place] = 0;
            earnedBeyond[place] = 0;
        }
        for (Link link : links) {
            long a = free[link.a];
            long b = free[link.b];
            if (link.credit.joins(a, b)) {
                form(link, Math.abs(a), Math.abs(b), cells, group, trace);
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
                if (trace != null) {
                    trace.credited(exposure, credit);
                }
            }
        }
        return rise;
    }

    private void form(Link link, long a, long b, long[] cells, int group, @Nullable MarginTraceListener trace) {
        Credit credit = link.credit;
        long usedA = credit.usedOfA(a, b);
        long usedB = credit.usedOfB(a, b);
        take(link.a, usedA, credit);
        take(link.b, usedB, credit);
        if (trace != null) {
            trace.credit((int) cells[group + link.a], credit, usedA);
            trace.credit((int) cells[group + link.b], credit, usedB);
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
