package io.novate.engine.delivery;

import io.novate.codecs.sbe.Direction;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;

/** One side of a delivery, and what it has done. */
public final class Party {
    final Account account;
    final Direction direction;

    /** The cash that the house holds for it. */
    long deposit;

    boolean wantsChange;
    boolean wantsAlternative;
    boolean inDefault;

    Party(Account account, Direction direction) {
        this.account = account;
        this.direction = direction;
    }

    public Account account() {
        return account;
    }

    public long deposit() {
        return deposit;
    }

    public boolean isInDefault() {
        return inDefault;
    }

    void write(StateWriter out) {
        out.number(deposit).flag(wantsChange).flag(wantsAlternative).flag(inDefault);
    }

    void read(StateReader in) {
        deposit = in.number();
        wantsChange = in.flag();
        wantsAlternative = in.flag();
        inDefault = in.flag();
    }
}
