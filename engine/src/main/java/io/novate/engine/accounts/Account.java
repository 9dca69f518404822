package io.novate.engine.accounts;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Keeping;
import io.novate.codecs.sbe.Offsetting;
import io.novate.codecs.sbe.Side;
import io.novate.engine.base.Id;

/** A position account. Its type decides how it is kept and margined, and whose money it is. */
public record Account(int number, Id id, Member member, AccountType type, Keeping keeping, Offsetting offsetting) {
    public Side side() {
        return type == AccountType.HOUSE ? Side.HOUSE : Side.CLIENT;
    }

    /** Whether a purchase and a sale stand side by side until they are offset. */
    public boolean isKeptGross() {
        return keeping == Keeping.GROSS;
    }

    /** An omnibus account holds many clients, whose risks must not be set off (TCH 405.01). */
    public boolean isMarginedGross() {
        return type == AccountType.OMNIBUS_CLIENT;
    }
}
