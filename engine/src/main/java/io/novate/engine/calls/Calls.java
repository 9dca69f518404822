package io.novate.engine.calls;

import io.novate.codecs.sbe.CallChangedEncoder;
import io.novate.codecs.sbe.CallStatus;
import io.novate.codecs.sbe.MarginCalledEncoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Register;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralBalances;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Currency;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The margin calls in force, and those that have ended since a day last opened. A collateral balance has at most one
 * call that is due and one that is held for approval.
 */
public final class Calls {

    private final List<Call> calls = new ArrayList<>();
    private final SortedMap<Integer, Long> lastNumberByMember = new TreeMap<>();
    private final CallChangedEncoder changed = new CallChangedEncoder();
    private final Rulebook rulebook;
    private final BusinessDays days;

    public Calls(Rulebook rulebook, BusinessDays days) {
        this.rulebook = rulebook;
        this.days = days;
    }

    /** Returns the calls in the order they were made. */
    public List<Call> all() {
        return Collections.unmodifiableList(calls);
    }

    public Call require(Member member, long number, Predicate<Call> state) {
        return calls.stream()
                .filter(call ->
                        call.balance().owner().member() == member && call.number() == number && state.test(call))
                .findFirst()
                .orElseThrow(() -> new CommandRejectedException(
                        Reason.UNKNOWN_CALL,
                        member.id() + " has no call " + number + " in that state; see the payments report"));
    }

    /**
     * Makes a call for a balance's shortfall, if it has one, which replaces any earlier call. The call is released at
     * once unless the rulebook requires approval.
     */
    public void demand(Command command, CollateralBalance balance, long notBeforeNs) {
        long amount = balance.shortfall(rulebook);
        if (amount == 0) {
            lapseIfCovered(command, balance);
            return;
        }
        callsOn(balance, Call::isHeld).forEach(held -> held.status(CallStatus.REPLACED));
        long number = lastNumberByMember.merge(balance.owner().member().number(), 1L, Long::sum);
        long inCash = Math.max(0, -balance.equity());
        Call call = new Call(number, balance, days.today(), amount, command.user(), inCash, notBeforeNs);
        calls.add(call);

        if (!rulebook.isEnabled(Parameter.APPROVE_CALLS)
                || balance.currency()
                                .amount(amount)
                                .compareTo(Fixed.decimal(rulebook.get(Parameter.APPROVAL_THRESHOLD)))
                        <= 0) {
            release(command, call);
        }
    }

    /**
     * Issues a held call to the member. A call that replaces an overdue one keeps that deadline and is overdue too, so
     * that a new call cannot postpone a debt.
     */
    public void release(Command command, Call call) {
        CollateralBalance balance = call.balance();
        long nowNs = command.record().timeNs();
        long dueNs = Math.max(
                call.dueNs(), Exact.saturatedSum(nowNs, rulebook.get(Parameter.CALL_MINUTES) * Rulebook.MINUTE_NS));
        CallStatus status = CallStatus.OPEN;
        for (Call earlier : callsOn(balance, Call::isDue)) {
            if (earlier.dueNs() <= nowNs) {
                dueNs = earlier.dueNs();
                status = CallStatus.OVERDUE;
            }
            changeStatus(command, earlier, CallStatus.REPLACED);
        }
        call.release(dueNs, status);
        Currency currency = balance.currency();
        MarginCalledEncoder called = balance.owner().member().beginEvent(command, new MarginCalledEncoder());
        called.date(call.date())
                .side(balance.owner().side())
                .currency(currency.code())
                .callNumber(call.number())
                .due(dueNs);
        currency.put(balance.requirement(), called.requirement());
        currency.put(balance.equity(), called.cash());
        currency.put(balance.nonCash(rulebook), called.nonCash());
        currency.put(call.outstanding(), called.call());
        currency.put(call.inCash(), called.inCash());
        if (status == CallStatus.OVERDUE) {
            changeStatus(command, call, status);
        }
    }

    /** Whether a balance has had a call today, or still has one that is due or held. */
    public boolean hasCalled(CollateralBalance balance) {
        return !callsOn(balance, call -> call.date() == days.today() || call.isDue() || call.isHeld())
                .isEmpty();
    }

    /** Applies a payment that has just reached a balance to the calls on it. */
    public void onPaid(Command command, CollateralBalance balance, Call.Funds before) {
        for (Call call : callsOn(balance, any -> any.isDue() || any.isHeld())) {
            if (call.pay(before, Call.Funds.of(balance, rulebook))) {
                changeStatus(command, call, call.outstanding() == 0 ? CallStatus.PAID : call.status());
            }
        }
    }

    /**
     * Ends a balance's calls if it no longer has a shortfall. They stay while its posted cash is negative, because
     * gains that are not posted yet cannot pay a posted debt. The trade path calls this, so it allocates nothing.
     */
    public void lapseIfCovered(Command command, CollateralBalance balance) {
        if (balance.cash() < 0 || balance.shortfall(rulebook) > 0) {
            return;
        }
        for (int i = 0; i < calls.size(); i++) {
            Call call = calls.get(i);
            if (call.balance() == balance && (call.isDue() || call.isHeld())) {
                changeStatus(command, call, CallStatus.LAPSED);
            }
        }
    }

    public void markOverdue(Command command) {
        for (Call call : calls) {
            if (call.status() == CallStatus.OPEN
                    && call.dueNs() <= command.record().timeNs()) {
                changeStatus(command, call, CallStatus.OVERDUE);
            }
        }
    }

    /** Returns the earliest deadline of an open call, or {@link Long#MAX_VALUE}. It allocates nothing. */
    public long nextDeadlineNs() {
        long next = Long.MAX_VALUE;
        for (int i = 0; i < calls.size(); i++) {
            next = calls.get(i).status() == CallStatus.OPEN
                    ? Math.min(next, calls.get(i).dueNs())
                    : next;
        }
        return next;
    }

    /** Sets a call's status and notifies the member. A member is told nothing about a call that was still held. */
    private void changeStatus(Command command, Call call, CallStatus status) {
        boolean released = !call.isHeld();
        if (released || status != CallStatus.HELD) {
            call.status(status);
        }
        if (released) {
            Currency currency = call.balance().currency();
            call.balance()
                    .owner()
                    .member()
                    .beginEvent(command, changed)
                    .date(days.today())
                    .callNumber(call.number())
                    .status(status)
                    .currency(currency.code());
            currency.put(call.outstanding(), changed.outstanding());
        }
    }

    private List<Call> callsOn(CollateralBalance balance, Predicate<Call> state) {
        return calls.stream()
                .filter(call -> call.balance() == balance && state.test(call))
                .toList();
    }

    /** Drops the calls that have ended, when a day opens. They remain in the earlier days' reports and events. */
    public void forgetEnded() {
        calls.removeIf(call -> !call.isDue() && !call.isHeld());
    }

    public void write(StateWriter out) {
        out.each(
                lastNumberByMember.entrySet(), made -> out.number(made.getKey()).number(made.getValue()));
        out.each(calls, call -> call.write(out));
    }

    public void read(StateReader in, CollateralBalances balances, Register<Member> members) {
        in.each(() -> lastNumberByMember.put(in.smallNumber(), in.number()));
        in.each(() -> calls.add(Call.read(in, balances, members)));
    }
}
