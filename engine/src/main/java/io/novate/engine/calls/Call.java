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

/**
 * A margin call on one collateral account in one currency. It starts as held: the member is not told of it until it is
 * released, which may need an operator's approval.
 */
public final class Call {
    /** Empty under rules version 1, which keeps only the total. */
    final Instalments instalments = new Instalments();

    /** The balance's cash when credits were last counted towards this call. */
    long cashSeen;

    private final long number;
    private final CollateralBalance balance;
    private final int date;
    private final long amount;

    /** The operator whose command made the call. */
    private final String maker;

    private long outstanding;
    private long inCash;
    private long dueNs;
    private CallStatus status;

    /**
     * A collateral balance at one moment. The difference between two of these shows what was paid.
     *
     * @param needed the shortfall without the day's net gain
     */
    public record Funds(long cash, long nonCash, long shortfall, long needed) {
        public static Funds of(CollateralBalance balance, Rulebook rules) {
            return new Funds(
                    balance.cash(),
                    balance.nonCash(rules),
                    balance.shortfall(rules),
                    balance.shortfallWithoutGains(rules));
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

    /** The call's number. Each member's calls are numbered from 1. */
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

    /** The part of the outstanding amount that must be paid in cash of the call's currency. */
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

    /** Whether the call has been released to the member and has not been met. */
    public boolean isDue() {
        return status == CallStatus.OPEN || status == CallStatus.OVERDUE;
    }

    void release(long deadlineNs, CallStatus released) {
        dueNs = deadlineNs;
        status = released;
    }

    /** Sets the status. Any status other than open or overdue ends the call, leaving nothing outstanding. */
    void status(CallStatus next) {
        status = next;
        if (!isDue()) {
            outstanding = 0;
            inCash = 0;
            instalments.clear();
            cashSeen = 0;
        }
    }

    void setOutstanding(long total, long payableOnlyInCash, long deadlineNs) {
        outstanding = total;
        inCash = payableOnlyInCash;
        dueNs = deadlineNs;
    }

    /** Whether it is due or held, and so has not ended. */
    boolean isInForce() {
        return isDue() || isHeld();
    }

    /** How much must be paid by the deadline. The rest has a later one. */
    public long firstInstalment() {
        long first = instalments.dueBy(dueNs);
        return first == 0 ? outstanding : first;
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
