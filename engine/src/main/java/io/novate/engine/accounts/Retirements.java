package io.novate.engine.accounts;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import java.util.SortedMap;
import java.util.TreeMap;

/** The members that have given notice to retire, each with the number of closes since it last had any business. */
public final class Retirements {
    private final SortedMap<Integer, Integer> quietCloses = new TreeMap<>();

    /** Counts a close for a retiring member, and returns how many in a row have found it with no business. */
    public int count(Member member, boolean hasBusiness) {
        int closes = hasBusiness ? 0 : quietCloses.getOrDefault(member.number(), 0) + 1;
        quietCloses.put(member.number(), closes);
        return closes;
    }

    public void remove(Member member) {
        quietCloses.remove(member.number());
    }

    public void write(StateWriter out) {
        out.each(quietCloses.entrySet(), member -> out.number(member.getKey()).number(member.getValue()));
    }

    public void read(StateReader in) {
        in.each(() -> quietCloses.put(in.smallNumber(), in.smallNumber()));
    }
}
