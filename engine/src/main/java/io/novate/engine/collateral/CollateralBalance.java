package io.novate.engine.collateral;

import io.novate.engine.accounts.Member;
import io.novate.engine.base.Branchless;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.products.Currency;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;

/**
 * One collateral account's margin requirement, cash and other collateral in one currency, in minor units. Reading it
 * allocates nothing, so the trade path can use it.
 */
public final class CollateralBalance {
    private final int number;
    private final CollateralAccount owner;
    private final Member member;
    private final Currency currency;
    private long requirement;
    private long incompletePositions;
    private long accrued;
    private long cash;
    private long foreignCash;
    private long securities;
    private boolean knownShort;
    private boolean called;

    CollateralBalance(int number, CollateralAccount owner, Currency currency) {
        this.number = number;
        this.owner = owner;
        this.member = owner.member();
        this.currency = currency;
    }

    /** The index in creation order. It can differ after a restore, so never store it or sort output by it. */
    public int number() {
        return number;
    }

    public CollateralAccount owner() {
        return owner;
    }

    public Member member() {
        return member;
    }

    public Currency currency() {
        return currency;
    }

    public long requirement() {
        return requirement;
    }

    public void addRequirement(long rise) {
        requirement += rise;
    }

    /** Whether the requirement is complete, meaning that no position lacks a price, a rate or a risk array. */
    public boolean isComplete() {
        return incompletePositions == 0;
    }

    public void addUnknowns(int positions) {
        incompletePositions += positions;
    }

    /** The day's variation and premium so far, at the latest prices. The close posts them. */
    public long accrued() {
        return accrued;
    }

    public void accrue(long amount) {
        accrued += amount;
    }

    public void clearMargin() {
        requirement = 0;
        incompletePositions = 0;
        accrued = 0;
    }

    public long cash() {
        return cash;
    }

    public void cash(long balance) {
        cash = balance;
    }

    /** Sets the value of the lodged foreign cash and securities, after haircuts and concentration limits. */
    void lodged(long foreignCashValue, long securitiesValue) {
        foreignCash = foreignCashValue;
        securities = securitiesValue;
    }

    /** The value of the lodged foreign cash and securities together, before the rulebook's cap on securities. */
    public long lodged() {
        return foreignCash + securities;
    }

    /**
     * The collateral that counts apart from cash in this currency: all foreign cash, and securities up to the
     * rulebook's share of the requirement.
     */
    public long nonCash(Rulebook rules) {
        return nonCashAt(requirement, rules);
    }

    private long nonCashAt(long needed, Rulebook rules) {
        boolean capped = securities > 0 && rules.get(Parameter.NON_CASH_SHARE) < Fixed.ONE;
        return foreignCash
                + (capped
                        ? Math.min(securities, Exact.floorTimes(needed, rules.get(Parameter.NON_CASH_SHARE)))
                        : securities);
    }

    /**
     * The amount to be paid in, counting posted cash but not today's accruals. A negative cash balance can be paid only
     * in its own currency (TCH 503.03(1)).
     */
    public long call(Rulebook rules) {
        return shortfallWith(requirement, cash, rules);
    }

    /** The amount to be paid in, counting both posted cash and today's accruals. */
    public long shortfall(Rulebook rules) {
        return shortfallAt(requirement, rules);
    }

    /** Returns what {@link #shortfall} would be with a different requirement. */
    public long shortfallAt(long needed, Rulebook rules) {
        return shortfallWith(needed, equity(), rules);
    }

    /** Posted cash plus today's accruals. */
    public long equity() {
        return Exact.saturatedSum(cash, accrued);
    }

    /** Cash, less the day's net loss. A net gain is left out, because it has not been posted. */
    public long equityWithoutGains() {
        return Math.min(cash, equity());
    }

    /** Posted cash below zero, as a positive amount. */
    public long debt() {
        return Math.max(0, -cash);
    }

    /** The shortfall, counting the day's net loss but not its net gain. */
    public long shortfallWithoutGains(Rulebook rules) {
        return shortfallWith(requirement, equityWithoutGains(), rules);
    }

    public long shortfallWith(long needed, long funds, Rulebook rules) {
        long uncovered = Branchless.positive(needed - nonCashAt(needed, rules));
        return funds >= uncovered ? 0 : Exact.saturatedSum(uncovered, -funds);
    }

    /** Whether the last event that the member received about this balance reported a shortfall. */
    public boolean isKnownShort() {
        return knownShort;
    }

    public void knownShort(boolean isShort) {
        knownShort = isShort;
    }

    /** False if no call is in force. It lets a trade skip the search for calls, and is not part of the state. */
    public boolean mayHaveCall() {
        return called;
    }

    public void mayHaveCall(boolean mayHave) {
        called = mayHave;
    }

    /** Whether there is anything to report. */
    public boolean isInUse() {
        return requirement != 0
                || incompletePositions != 0
                || accrued != 0
                || cash != 0
                || foreignCash != 0
                || securities != 0;
    }
}
