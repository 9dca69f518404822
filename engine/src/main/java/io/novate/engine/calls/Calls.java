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

/** The calls in force, and those that have ended since the last close. A cover has at most one due and one held. */
public final class Calls {

    private final List<Call> calls = new ArrayList<>();
    private final SortedMap<Integer, Long> madeByMember = new TreeMap<>();
    private final CallChangedEncoder changed = new CallChangedEncoder();
    private final Rulebook rulebook;
    private final BusinessDays days;

    public Calls(Rulebook rulebook, BusinessDays days) {
        this.rulebook = rulebook;
        this.days = days;
    }

    /** In the order they were made. */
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

    /** Calls a cover's shortfall, if it has one, in place of any earlier call. */
    public void demand(Command command, CollateralBalance balance, long notBeforeNs) {
        long amount = balance.shortfall(rulebook);
        if (amount == 0) {
            lapseIfCovered(command, balance);
            return;
        }
        on(balance, Call::isHeld).forEach(held -> held.status(CallStatus.REPLACED));
        long number = madeByMember.merge(balance.owner().member().number(), 1L, Long::sum);
        long inCash = Math.max(0, -balance.equity());
        Call call = new Call(number, balance, days.today(), amount, command.user(), inCash, notBeforeNs);
        calls.add(call);

        if (!rulebook.holds(Parameter.APPROVE_CALLS)
                || balance.currency()
                                .amount(amount)
                                .compareTo(Fixed.decimal(rulebook.get(Parameter.APPROVAL_THRESHOLD)))
                        <= 0) {
            release(command, call);
        }
    }

    /**
     * Tells the member. A call that takes the place of an overdue one is overdue too, so a debt cannot be rolled on.
     */
    public void release(Command command, Call call) {
        CollateralBalance balance = call.balance();
        long nowNs = command.record().timeNs();
        long dueNs = Math.max(
                call.dueNs(), Exact.saturatedSum(nowNs, rulebook.get(Parameter.CALL_MINUTES) * Rulebook.MINUTE_NS));
        CallStatus status = CallStatus.OPEN;
        for (Call earlier : on(balance, Call::isDue)) {
            if (earlier.dueNs() <= nowNs) {
                dueNs = earlier.dueNs();
                status = CallStatus.OVERDUE;
            }
            change(command, earlier, CallStatus.REPLACED);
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
            change(command, call, status);
        }
    }

    /** Whether a cover has been called today, or still has a call to meet. */
    public boolean hasCalled(CollateralBalance balance) {
        return !on(balance, call -> call.date() == days.today() || call.isDue() || call.isHeld())
                .isEmpty();
    }

    /** Counts what has just come into a collateral account towards its calls. */
    public void onPaid(Command command, CollateralBalance balance, Call.Funds before) {
        for (Call call : on(balance, any -> any.isDue() || any.isHeld())) {
            if (call.pay(before, Call.Funds.of(balance, rulebook))) {
                change(command, call, call.outstanding() == 0 ? CallStatus.PAID : call.status());
            }
        }
    }

    /** Gains that are not posted yet do not pay a debt that is. A trade can call this, so it allocates nothing. */
    public void lapseIfCovered(Command command, CollateralBalance balance) {
        if (balance.cash() < 0 || balance.shortfall(rulebook) > 0) {
            return;
        }
        for (int i = 0; i < calls.size(); i++) {
            Call call = calls.get(i);
            if (call.balance() == balance && (call.isDue() || call.isHeld())) {
                change(command, call, CallStatus.LAPSED);
            }
        }
    }

    public void markOverdue(Command command) {
        for (Call call : calls) {
            if (call.status() == CallStatus.OPEN
                    && call.dueNs() <= command.record().timeNs()) {
                change(command, call, CallStatus.OVERDUE);
            }
        }
    }

    /** The earliest deadline of an open call, or the end of time. It allocates nothing. */
    public long nextDeadlineNs() {
        long next = Long.MAX_VALUE;
        for (int i = 0; i < calls.size(); i++) {
            next = calls.get(i).status() == CallStatus.OPEN
                    ? Math.min(next, calls.get(i).dueNs())
                    : next;
        }
        return next;
    }

    /** A member hears nothing of a call that is held. */
    private void change(Command command, Call call, CallStatus status) {
        boolean known = !call.isHeld();
        if (known || status != CallStatus.HELD) {
            call.status(status);
        }
        if (known) {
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

    private List<Call> on(CollateralBalance balance, Predicate<Call> state) {
        return calls.stream()
                .filter(call -> call.balance() == balance && state.test(call))
                .toList();
    }

    /** When a day opens. Calls that ended before it are in the earlier days' reports and events. */
    public void forgetEnded() {
        calls.removeIf(call -> !call.isDue() && !call.isHeld());
    }

    public void write(StateWriter out) {
        out.each(madeByMember.entrySet(), made -> out.number(made.getKey()).number(made.getValue()));
        out.each(calls, call -> call.write(out));
    }

    public void read(StateReader in, CollateralBalances balances, Register<Member> members) {
        in.each(() -> madeByMember.put(in.smallNumber(), in.number()));
        in.each(() -> calls.add(Call.read(in, balances, members)));
    }
}
