package io.novate.engine.collateral;

import io.novate.codecs.Words;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import java.util.List;

/** A member's house or client money. The two never offset (TCH 405.01, SEOCH 1.6). */
public record CollateralAccount(Member member, Side side) {
    public static CollateralAccount of(Account account) {
        return new CollateralAccount(account.member(), account.side());
    }

    public static List<CollateralAccount> of(Member member) {
        return List.of(new CollateralAccount(member, Side.HOUSE), new CollateralAccount(member, Side.CLIENT));
    }

    /** A dense number, without making the record. */
    public static int number(Member member, Side side) {
        return 2 * member.number() + (side == Side.HOUSE ? 0 : 1);
    }

    public int number() {
        return number(member, side);
    }

    @Override
    public String toString() {
        return member.id() + "'s " + Words.of(side) + " collateral account";
    }
}
