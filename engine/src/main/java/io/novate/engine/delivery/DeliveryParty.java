package io.novate.engine.delivery;

import io.novate.codecs.sbe.Direction;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;

/** One side of a delivery, and what it has done. */
public final class DeliveryParty {
    private Account account;
    private final Direction direction;

    /** The cash deposit that the clearing house holds for this side. */
    private long deposit;

    private boolean wantsChange;
    private boolean wantsAlternative;
    private boolean inDefault;

    DeliveryParty(Account account, Direction direction) {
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

    public void inDefault(boolean failed) {
        inDefault = failed;
    }

    public Direction direction() {
        return direction;
    }

    public void deposit(long held) {
        deposit = held;
    }

    /** Whether this side has asked for the delivery instruction to be cancelled (Gold-D 4.2). */
    public boolean wantsChange() {
        return wantsChange;
    }

    public void wantsChange(boolean asked) {
        wantsChange = asked;
    }

    /** Whether this side has asked for the alternative delivery procedure (Gold-D 8). */
    public boolean wantsAlternative() {
        return wantsAlternative;
    }

    public void askForAlternative() {
        wantsAlternative = true;
    }

    void port(Account to) {
        account = to;
    }

    /** Takes over what a side has done in a larger delivery. A deposit is always placed whole. */
    void copy(DeliveryParty whole, long depositDue) {
        deposit = whole.deposit == 0 ? 0 : depositDue;
        wantsChange = whole.wantsChange;
        wantsAlternative = whole.wantsAlternative;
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
