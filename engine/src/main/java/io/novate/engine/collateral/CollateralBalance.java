package io.novate.engine.collateral;

import io.novate.engine.accounts.Member;
import io.novate.engine.base.Branchless;
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.products.Currency;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;

/** What one collateral account needs and has, in one currency. Reading it allocates nothing, so trades can. */
public final class CollateralBalance {
    private final int number;
    private final CollateralAccount owner;
    private final Member member;
    private final Currency currency;
    private long requirement;
    private long unknowns;
    private long accrued;
    private long cash;
    private long foreignCash;
    private long securities;
    private boolean knownShort;

    CollateralBalance(int number, CollateralAccount owner, Currency currency) {
        this.number = number;
        this.owner = owner;
        this.member = owner.member();
        this.currency = currency;
    }

    /** Follows history, and is never stored. */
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

    public boolean isComplete() {
        return unknowns == 0;
    }

    public void addUnknowns(int positions) {
        unknowns += positions;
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
        unknowns = 0;
        accrued = 0;
    }

    public long cash() {
        return cash;
    }

    public void cash(long balance) {
        cash = balance;
    }

    /** Sets what is lodged, after haircuts and concentration limits. */
    void lodged(long foreignCashValue, long securitiesValue) {
        foreignCash = foreignCashValue;
        securities = securitiesValue;
    }

    /** The same two together, before any cap. */
    public long lodged() {
        return foreignCash + securities;
    }

    /** What counts besides cash in this currency: foreign cash, and securities up to the rulebook's share. */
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

    /** What must be paid in, going by posted cash. Only the currency itself can pay a debt in it (TCH 503.03(1)). */
    public long call(Rulebook rules) {
        return lack(requirement, cash, rules);
    }

    /** The same, counting what has accrued today. */
    public long shortfall(Rulebook rules) {
        return shortfallAt(requirement, rules);
    }

    public long shortfallAt(long needed, Rulebook rules) {
        return lack(needed, equity(), rules);
    }

    /** Cash, with what has accrued. */
    public long equity() {
        return Exact.saturatedSum(cash, accrued);
    }

    private long lack(long needed, long funds, Rulebook rules) {
        long uncovered = Branchless.positive(needed - nonCashAt(needed, rules));
        return funds >= uncovered ? 0 : Exact.saturatedSum(uncovered, -funds);
    }

    /** Whether the member was last told that it is short. */
    public boolean isKnownShort() {
        return knownShort;
    }

    public void knownShort(boolean isShort) {
        knownShort = isShort;
    }

    /** Whether there is anything to report. */
    public boolean isInUse() {
        return requirement != 0 || unknowns != 0 || accrued != 0 || cash != 0 || foreignCash != 0 || securities != 0;
    }
}
