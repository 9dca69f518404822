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
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralBalances;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Currency;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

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
        review(command, balance);
        long outstanding = callsOn(balance, Call::isInForce).stream()
                .mapToLong(Call::outstanding)
                .max()
                .orElse(0);
        long amount = rules().amountToCall(balance, rulebook, outstanding);
        if (amount == 0) {
            return;
        }
        callsOn(balance, Call::isHeld).forEach(held -> held.status(CallStatus.REPLACED));
        long number = lastNumberByMember.merge(balance.owner().member().number(), 1L, Long::sum);
        long inCash = Math.max(0, -balance.equity());
        Call call = new Call(number, balance, days.today(), amount, command.user(), inCash, notBeforeNs);
        rules().onMade(call);
        calls.add(call);
        balance.mayHaveCall(true);

        if (!rulebook.isEnabled(Parameter.APPROVE_CALLS)
                || balance.currency()
                                .amount(amount)
                                .compareTo(Fixed.decimal(rulebook.get(Parameter.APPROVAL_THRESHOLD)))
                        <= 0) {
            release(command, call);
        }
    }

    /** Undoes trades, and makes a lapsed call again if that has brought its shortfall back. */
    public void renewAfter(Command command, Runnable cancellation) {
        Map<Call, Long> lapsed = new LinkedHashMap<>();
        calls.stream()
                .filter(call -> call.status() == CallStatus.LAPSED && rules().lowersAtDeadline())
                .forEach(call -> lapsed.put(call, call.balance().shortfallWithoutGains(rulebook)));
        cancellation.run();
        lapsed.forEach((call, before) -> {
            if (call.balance().shortfallWithoutGains(rulebook) > before
                    && callsOn(call.balance(), Call::isInForce).isEmpty()) {
                demand(command, call.balance(), call.dueNs());
            }
        });
    }

    /** Releases a held call, as far as it is still needed. */
    public void approve(Command command, Call call) {
        if (rules().lowersAtDeadline()) {
            lower(command, call);
        }
        if (call.isHeld()) {
            release(command, call);
        }
    }

    /**
     * Issues a held call to the member. A call that replaces an overdue one keeps that deadline and is overdue too, so
     * that a new call cannot postpone a debt.
     */
    private void release(Command command, Call call) {
        CollateralBalance balance = call.balance();
        long nowNs = command.record().timeNs();
        long dueNs = Math.max(
                call.dueNs(), Exact.saturatedSum(nowNs, rulebook.get(Parameter.CALL_MINUTES) * Rulebook.MINUTE_NS));
        Call earlier = callsOn(balance, Call::isDue).stream().findAny().orElse(null);
        rules().schedule(call, dueNs, earlier, nowNs);
        if (earlier != null) {
            changeStatus(command, earlier, CallStatus.REPLACED);
        }
        Currency currency = balance.currency();
        MarginCalledEncoder called = balance.owner().member().beginEvent(command, new MarginCalledEncoder());
        called.date(call.date())
                .side(balance.owner().side())
                .currency(currency.code())
                .callNumber(call.number())
                .due(call.dueNs());
        currency.put(balance.requirement(), called.requirement());
        currency.put(balance.equity(), called.cash());
        currency.put(balance.nonCash(rulebook), called.nonCash());
        currency.put(call.outstanding(), called.call());
        currency.put(call.inCash(), called.inCash());
        if (call.status() == CallStatus.OVERDUE) {
            changeStatus(command, call, CallStatus.OVERDUE);
        }
    }

    /** Whether a balance has had a call today, or still has one that is due or held. */
    public boolean hasCalled(CollateralBalance balance) {
        return !callsOn(balance, call -> call.date() == days.today() || call.isDue() || call.isHeld())
                .isEmpty();
    }

    /** Applies a payment that has just reached a balance to the calls on it. */
    public void onPaid(Command command, CollateralBalance balance, Call.Funds before) {
        for (Call call : callsOn(balance, Call::isInForce)) {
            long was = call.outstanding();
            long wasDueNs = call.dueNs();
            rules().pay(call, before, Call.Funds.of(balance, rulebook));
            announceIfLower(command, call, was, wasDueNs, CallStatus.PAID);
        }
    }

    /** Lowers a balance's calls as far as they have been paid or are no longer needed. It allocates nothing. */
    public void review(Command command, CollateralBalance balance) {
        boolean inForce = false;
        for (int i = 0; i < calls.size(); i++) {
            Call call = calls.get(i);
            if (call.balance() == balance && call.isInForce()) {
                takeCredits(command, call);
                lower(command, call);
                inForce |= call.isInForce();
            }
        }
        balance.mayHaveCall(inForce);
    }

    /** After a trade, ends a call that an unposted gain had hidden, once the balance is covered without that gain. */
    void reviewIfCovered(Command command, CollateralBalance balance) {
        if (rules().lowersAtDeadline() && balance.shortfallWithoutGains(rulebook) == 0) {
            review(command, balance);
        }
    }

    /**
     * After any command but a trade, counts the cash that it credited. A call that is not overdue yet is not lowered
     * here, because prices arrive one at a time, and a spread can look covered between them.
     */
    public void afterCommand(Command command) {
        for (Call call : calls) {
            if (call.isInForce()) {
                takeCredits(command, call);
            }
            if (call.status() == CallStatus.OVERDUE && rules().lowersAtDeadline()) {
                lower(command, call);
            }
        }
    }

    private void takeCredits(Command command, Call call) {
        long was = call.outstanding();
        long wasDueNs = call.dueNs();
        rules().takeCredits(call);
        announceIfLower(command, call, was, wasDueNs, CallStatus.PAID);
    }

    private void lower(Command command, Call call) {
        long was = call.outstanding();
        long wasDueNs = call.dueNs();
        rules().lower(call, rulebook);
        announceIfLower(command, call, was, wasDueNs, CallStatus.LAPSED);
    }

    private void announceIfLower(Command command, Call call, long was, long wasDueNs, CallStatus ending) {
        if (call.outstanding() >= was) {
            return;
        }
        // Once its overdue instalments have gone, a call is open again for the later ones.
        boolean reopens = call.status() == CallStatus.OVERDUE
                && call.dueNs() > Math.max(wasDueNs, command.record().timeNs());
        changeStatus(command, call, call.outstanding() == 0 ? ending : reopens ? CallStatus.OPEN : call.status());
    }

    /** A collateral account's calls, in any currency, that have passed their deadline by a time. */
    public Stream<Call> overdue(CollateralAccount owner, long nowNs) {
        return calls.stream()
                .filter(call -> call.balance().owner().equals(owner)
                        && (call.status() == CallStatus.OVERDUE || (call.isDue() && call.dueNs() <= nowNs)));
    }

    /** Gives the calls that were made under rules version 1 their instalments. */
    public void onRulesUpgraded() {
        calls.stream().filter(Call::isInForce).forEach(rules()::onMade);
    }

    private CallRules rules() {
        return CallRules.of(rulebook.version());
    }

    public void markOverdue(Command command) {
        for (Call call : calls) {
            if (call.isInForce()
                    && rules().lowersAtDeadline()
                    && call.dueNs() <= command.record().timeNs()) {
                lower(command, call);
            }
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
        calls.forEach(call -> call.balance().mayHaveCall(true));
    }

    public void writeInstalments(StateWriter out) {
        calls.forEach(call -> call.instalments.write(out.number(call.cashSeen)));
    }

    public void readInstalments(StateReader in) {
        for (Call call : calls) {
            call.cashSeen = in.number();
            call.instalments.read(in);
        }
    }
}
