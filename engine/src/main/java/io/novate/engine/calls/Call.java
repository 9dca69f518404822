package io.novate.engine.calls;

import io.novate.codecs.sbe.CallStatus;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Register;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralBalances;
import io.novate.engine.products.Currency;
import io.novate.engine.rulebook.Rulebook;

/** A demand on one collateral account in one currency. */
public final class Call {
    private final long number;
    private final CollateralBalance balance;
    private final int date;
    private final long amount;

    /** The operator whose command made it. */
    private final String maker;

    private long outstanding;
    private long inCash;
    private long dueNs;
    private CallStatus status;

    /** How a collateral account stands, so that a payment can be told by the difference. */
    public record Funds(long cash, long shortfall) {
        public static Funds of(CollateralBalance balance, Rulebook rules) {
            return new Funds(balance.cash(), balance.shortfall(rules));
        }
    }

    Call(long number, CollateralBalance balance, int date, long amount, String maker, long inCash, long dueNs) {
        this.number = number;
        this.balance = balance;
        this.date = date;
        this.amount = amount;
        this.maker = maker;
        this.outstanding = amount;
        this.inCash = inCash;
        this.dueNs = dueNs;
        this.status = CallStatus.HELD;
    }

    /** Counts from 1 for each member. */
    public long number() {
        return number;
    }

    public CollateralBalance balance() {
        return balance;
    }

    public int date() {
        return date;
    }

    public long amount() {
        return amount;
    }

    public String maker() {
        return maker;
    }

    public long outstanding() {
        return outstanding;
    }

    /** The part of what is outstanding that only the currency itself can pay. */
    public long inCash() {
        return inCash;
    }

    public long dueNs() {
        return dueNs;
    }

    public CallStatus status() {
        return status;
    }

    public boolean isHeld() {
        return status == CallStatus.HELD;
    }

    /** Whether the member has been told of it, and has yet to meet it. */
    public boolean isDue() {
        return status == CallStatus.OPEN || status == CallStatus.OVERDUE;
    }

    void release(long deadlineNs, CallStatus released) {
        dueNs = deadlineNs;
        status = released;
    }

    /** Anything but open or overdue ends the call. */
    void status(CallStatus next) {
        status = next;
        if (!isDue()) {
            outstanding = 0;
            inCash = 0;
        }
    }

    /** Counts a change in funds towards the call, and returns whether less is outstanding. */
    boolean pay(Funds before, Funds after) {
        long was = outstanding;
        inCash = Math.max(0, inCash - Math.max(0, after.cash - before.cash));
        outstanding = after.shortfall == 0
                ? 0
                : Math.max(inCash, outstanding - Math.max(0, before.shortfall - after.shortfall));
        return outstanding < was;
    }

    void write(StateWriter out) {
        out.number(number);
        balance.owner().write(out);
        out.text(balance.currency().code())
                .number(date)
                .number(amount)
                .text(maker)
                .number(inCash)
                .number(dueNs);
        out.number(outstanding).constant(status);
    }

    static Call read(StateReader in, CollateralBalances balances, Register<Member> members) {
        Call call = new Call(
                in.number(),
                balances.of(CollateralAccount.read(in, members), Currency.of(in.text())),
                in.smallNumber(),
                in.number(),
                in.text(),
                in.number(),
                in.number());
        call.outstanding = in.number();
        call.status = in.constant(CallStatus.class);
        return call;
    }
}
