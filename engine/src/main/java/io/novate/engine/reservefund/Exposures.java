package io.novate.engine.reservefund;

import io.novate.codecs.sbe.Basis;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The reserve fund's risk exposure on each of the latest business days (SEOCH 11.2.2). */
public final class Exposures {
    private final List<Day> days = new ArrayList<>();
    private int lastTopUp = BusinessDays.NONE;
    private TopUpCause lastCause = TopUpCause.NONE;

    /**
     * One close's figures, in minor units of the fund's currency.
     *
     * @param size the value that the fund held
     * @param missing what the stress test left out for lack of a price or parameter
     * @param business each member's margin requirement plus the net premium that it paid, by member number
     * @param uncovered the larger of each member's uncovered losses, up and down, by member number
     */
    public record Day(
            int date,
            long up,
            long down,
            long size,
            List<String> missing,
            SortedMap<Integer, Long> business,
            SortedMap<Integer, Long> uncovered) {
        public long exposure() {
            return Math.max(up, down);
        }

        boolean isAboveCover(Rulebook rules) {
            return Exact.isLess(size, rules.get(Parameter.FUND_COVER), exposure(), Fixed.ONE);
        }
    }

    /** Returns the latest days that the rulebook uses to size the fund, oldest first. */
    public List<Day> window(Rulebook rules) {
        return List.copyOf(days.subList((int) Math.max(0, days.size() - rules.get(Parameter.FUND_DAYS)), days.size()));
    }

    public void add(Day day, Rulebook rules) {
        days.add(day);
        days.subList(0, (int) Math.max(0, days.size() - Math.max(2, rules.get(Parameter.FUND_DAYS))))
                .clear();
    }

    /**
     * Returns the fund size that is needed: the highest recent exposure divided by the rulebook's cover ratio. It is
     * rounded up, so that the ratio of it covers every day.
     */
    public long requiredSize(Rulebook rules) {
        long highest = window(rules).stream().mapToLong(Day::exposure).max().orElse(0);
        return ReserveFund.capped(
                BigDecimal.valueOf(highest).divide(Fixed.decimal(rules.get(Parameter.FUND_COVER)), 0, RoundingMode.UP));
    }

    /**
     * Whether the exposure exceeded the fund's size times the cover ratio on both of the last two days (SEOCH 11.2.3).
     */
    public boolean isAboveCoverTwiceRunning(Rulebook rules) {
        return days.size() >= 2
                && days.subList(days.size() - 2, days.size()).stream().allMatch(day -> day.isAboveCover(rules));
    }

    public void noteTopUp(int date, TopUpCause cause) {
        lastTopUp = date;
        lastCause = cause;
    }

    public TopUpCause topUpSince(int date) {
        return lastTopUp >= date ? lastCause : TopUpCause.NONE;
    }

    public boolean areAllZero() {
        return days.stream().allMatch(day -> day.exposure() == 0);
    }

    /** Returns a member's weight in a top-up: its sum over the recent days, in proportion to its daily average. */
    public BigInteger weight(Member member, Basis basis, Rulebook rules) {
        return window(rules).stream()
                .map(day -> switch (basis) {
                    case EQUAL -> 1L;
                    case STRESS -> day.uncovered.getOrDefault(member.number(), 0L);
                    default -> day.business.getOrDefault(member.number(), 0L);
                })
                .map(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    public void write(StateWriter out) {
        out.number(lastTopUp).constant(lastCause);
        out.each(days, day -> {
            out.number(day.date)
                    .number(day.up)
                    .number(day.down)
                    .number(day.size)
                    .each(day.missing, out::text);
            Stream.of(day.business, day.uncovered)
                    .forEach(byMember -> out.each(
                            byMember.entrySet(),
                            entry -> out.number(entry.getKey()).number(entry.getValue())));
        });
    }

    public void read(StateReader in) {
        noteTopUp(in.smallNumber(), in.constant(TopUpCause.class));
        in.each(() -> days.add(new Day(
                in.smallNumber(),
                in.number(),
                in.number(),
                in.number(),
                in.list(in::text),
                readByMember(in),
                readByMember(in))));
    }

    private static SortedMap<Integer, Long> readByMember(StateReader in) {
        SortedMap<Integer, Long> byMember = new TreeMap<>();
        in.each(() -> byMember.put(in.smallNumber(), in.number()));
        return byMember;
    }
}
