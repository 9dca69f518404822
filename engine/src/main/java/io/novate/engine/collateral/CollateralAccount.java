package io.novate.engine.collateral;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Register;
import java.util.Comparator;

/** A member's house or client money. The two never offset (TCH 405.01, SEOCH 1.6). */
public record CollateralAccount(Member member, Side side) {
    static final Comparator<CollateralAccount> ORDER =
            Comparator.comparingInt(owner -> number(owner.member, owner.side));

    public static CollateralAccount of(Account account) {
        return new CollateralAccount(account.member(), account.side());
    }

    /** Returns a collateral account's index, two for each member, without allocating the record. */
    static int number(Member member, Side side) {
        return 2 * member.number() + (side == Side.HOUSE ? 0 : 1);
    }

    public void write(StateWriter out) {
        out.number(member.number()).constant(side);
    }

    public static CollateralAccount read(StateReader in, Register<Member> members) {
        return new CollateralAccount(members.get(in.smallNumber()), in.constant(Side.class));
    }

    @Override
    public String toString() {
        return member.id() + "'s " + KebabCase.of(side) + " collateral account";
    }
}
