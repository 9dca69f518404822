package io.novate.engine.defaults;

import io.novate.codecs.sbe.Resource;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One member's default, from its declaration to the sharing of its loss. */
public final class Default {
    private final Member member;

    /** The numbers of the accounts whose members have agreed to receive one of the defaulter's accounts by porting. */
    private final SortedSet<Integer> consents = new TreeSet<>();

    private final List<Draw> draws = new ArrayList<>();
    private final Declaration declaration = new Declaration();

    /** What each draw's payer has had back, by the draw's index. */
    private final SortedMap<Integer, Long> recovered = new TreeMap<>();

    private int settledOn = BusinessDays.NONE;

    /**
     * What one payer had in one layer of the waterfall, and how much of it the loss took.
     *
     * @param payer the member that pays, or null for the clearing house and for a loss that nobody covers
     */
    public record Draw(Resource layer, @Nullable Member payer, Side side, long available, long used) {}

    Default(Member member) {
        this.member = member;
    }

    public Member member() {
        return member;
    }

    public int settledOn() {
        return settledOn;
    }

    public Declaration declaration() {
        return declaration;
    }

    public long recovered(int draw) {
        return recovered.getOrDefault(draw, 0L);
    }

    public void recover(int draw, long amount) {
        recovered.merge(draw, amount, Long::sum);
    }

    /** What others have borne in a draw, and have not had back. The defaulter's own layers are owed nothing. */
    public long outstanding(int draw) {
        return draws.get(draw).payer == member ? 0 : draws.get(draw).used - recovered(draw);
    }

    /** Whether anyone else still bears some of the loss. A loss that nobody covered is the member's debt instead. */
    public boolean isOwedToOthers() {
        return IntStream.range(0, draws.size())
                .anyMatch(draw -> draws.get(draw).layer != Resource.UNCOVERED && outstanding(draw) > 0);
    }

    public long assessed(Member survivor) {
        return draws.stream()
                .filter(draw -> draw.layer == Resource.ASSESSMENT && draw.payer == survivor)
                .mapToLong(Draw::used)
                .sum();
    }

    public boolean isOpen() {
        return settledOn == BusinessDays.NONE;
    }

    public List<Draw> draws() {
        return Collections.unmodifiableList(draws);
    }

    /** Whether an account's member has agreed to take one of the defaulter's accounts into it. */
    public boolean hasConsent(Account taker) {
        return consents.contains(taker.number());
    }

    public void consent(Account taker, boolean given) {
        if (given) {
            consents.add(taker.number());
        } else {
            consents.remove(taker.number());
        }
    }

    public void settle(int date, List<Draw> waterfall) {
        settledOn = date;
        draws.addAll(waterfall);
        consents.clear();
    }

    void write(StateWriter out) {
        out.number(member.number()).number(settledOn).each(consents, account -> out.number(account));

        out.each(
                draws,
                draw -> out.constant(draw.layer)
                        .number(draw.payer == null ? -1 : draw.payer.number())
                        .constant(draw.side)
                        .number(draw.available)
                        .number(draw.used));
    }

    static Default read(StateReader in, Register<Member> members) {
        Default read = new Default(members.get(in.smallNumber()));
        read.settledOn = in.smallNumber();
        in.each(() -> read.consents.add(in.smallNumber()));

        in.each(() -> read.draws.add(new Draw(
                in.constant(Resource.class),
                members.orNull(in.smallNumber()),
                in.constant(Side.class),
                in.number(),
                in.number())));
        return read;
    }

    void writeAdditions(StateWriter out) {
        declaration.write(out);
        out.each(recovered.entrySet(), draw -> out.number(draw.getKey()).number(draw.getValue()));
    }

    void readAdditions(StateReader in, Accounts accounts) {
        declaration.read(in, accounts);
        in.each(() -> recovered.put(in.smallNumber(), in.number()));
    }
}
