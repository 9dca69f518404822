package io.novate.engine.margin;

import io.novate.engine.base.Arena;
import io.novate.engine.base.Branchless;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Margin classes that inter-commodity credits link together, and those credits in order of priority. A trade in one
 * class can change the credits of the others, but of no class outside the group. A portfolio's row for the group holds
 * the offset of its {@link Exposure} row in each class.
 */
public final class CreditGroup {
    private final List<Integer> leaders;
    private final Link[] links;
    /** The group's credit if it has only one, which allows a fast path. Otherwise it is null. */
    private final @Nullable Credit pair;

    private final int leaderA;

    /** Scratch space: for each class, the delta that no spread has used yet. */
    private final long[] free;

    /** Scratch space: for each class, the delta used by spreads times their credit rates. */
    private final long[] earned;

    /** Scratch space: the next 8 decimals of {@link #earned}, so that a credit is rounded only once. */
    private final long[] earnedFraction;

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
        earnedFraction = new long[leaders.size()];
    }

    List<Integer> leaders() {
        return leaders;
    }

    /** Returns the index of a class in a portfolio's row for the group. */
    int placeOf(int leader) {
        int place = 0;
        while (leaders.get(place) != leader) {
            place++;
        }
        return place;
    }

    /** In a group with one credit, stores the offset of each of the two exposure rows in the other. */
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

    /** The fast path, without loops, for the common group of two classes and one credit. */
    private static long settlePair(
            long[] cells, Credit credit, int own, int partner, long ownRatio, long partnerRatio) {
        long ownDelta = cells[own + Exposure.NET_DELTA];
        long partnerDelta = cells[partner + Exposure.NET_DELTA];
        // A class that the portfolio has never held has the empty row, which stays empty when its risk is set.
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

    /**
     * Forms the spreads of any group, sets each class's risk, and returns by how much their sum rose. Each step is
     * reported to the listener, if there is one.
     */
    public long settle(long[] cells, int group, @Nullable MarginTraceListener trace) {
        for (int place = 0; place < free.length; place++) {
            free[place] = cells[(int) cells[group + place] + Exposure.NET_DELTA];
            earned[place] = 0;
            earnedFraction[place] = 0;
        }
        for (Link link : links) {
            long a = free[link.a];
            long b = free[link.b];
            if (link.credit.joins(a, b)) {
                formSpread(link, Math.abs(a), Math.abs(b), cells, group, trace);
            }
        }
        long rise = 0;
        for (int place = 0; place < free.length; place++) {
            int exposure = (int) cells[group + place];
            if (exposure != Arena.NONE) {
                long credit = (earned[place] | earnedFraction[place]) == 0
                        ? 0
                        : credit(
                                cells,
                                exposure,
                                earned[place] + earnedFraction[place] / Fixed.ONE,
                                earnedFraction[place] % Fixed.ONE);
                rise += Exposure.settle(cells, exposure, credit);
                if (trace != null) {
                    trace.credited(exposure, credit);
                }
            }
        }
        return rise;
    }

    private void formSpread(Link link, long a, long b, long[] cells, int group, @Nullable MarginTraceListener trace) {
        Credit credit = link.credit;
        long usedA = credit.usedOfA(a, b);
        long usedB = credit.usedOfB(a, b);
        useDelta(link.a, usedA, credit);
        useDelta(link.b, usedB, credit);
        if (trace != null) {
            trace.credit((int) cells[group + link.a], credit, usedA);
            trace.credit((int) cells[group + link.b], credit, usedB);
        }
    }

    private void useDelta(int place, long delta, Credit credit) {
        free[place] -= Long.signum(free[place]) * delta;
        long whole = Exact.floorTimes(delta, credit.rate());
        earned[place] += whole;
        earnedFraction[place] += delta * credit.rate() - whole * Fixed.ONE;
    }

    private static long creditAtRate(long[] cells, int exposure, long delta, long rate) {
        long whole = Exact.floorTimes(delta, rate);
        return credit(cells, exposure, whole, delta * rate - whole * Fixed.ONE);
    }

    /**
     * Returns the credit for some delta at the weighted price risk, which is price risk divided by net delta. A price
     * risk of 184,650 on 56.61 delta, all of it in spreads at 80%, earns 147,720. A negative price risk earns nothing.
     */
    private static long credit(long[] cells, int exposure, long earnedDelta, long fraction) {
        long twiceRisk = Branchless.positive(cells[exposure + Exposure.TWICE_PRICE_RISK]);
        return Exact.share(
                twiceRisk,
                earnedDelta,
                Exact.floorTimes(twiceRisk, fraction),
                2 * Math.abs(cells[exposure + Exposure.NET_DELTA]));
    }
}
