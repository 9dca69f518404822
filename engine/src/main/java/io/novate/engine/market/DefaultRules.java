package io.novate.engine.market;

import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.defaults.Default;
import io.novate.engine.defaults.Estate;
import io.novate.engine.defaults.Survivor;
import io.novate.engine.products.Currency;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Whose money pays for what when a member defaults. */
public interface DefaultRules {
    void onDeclared(Default declared);

    /** Keeps the open defaults' accounts up to date after any command but a trade. */
    void afterCommand();

    /** Stops counting the losses that members have met. Call it before a close posts its cash. */
    void forgetLossesMet();

    /**
     * Checks, accepts and carries out a port to an account whose member has consented.
     *
     * @param share the share of the collateral that an operator has stated, in units of 10^-8
     */
    void port(Command command, Account from, Account to, OptionalLong share);

    /**
     * Rejects a payment for goods or shares that a defaulter's client cannot make from its own money. Returns false if
     * the account is not such a client's, so that the test of a release decides.
     */
    boolean checkClientCanPay(Account account, Currency currency, long amount);

    /** Passes to each ported client what a close has left in its old account, or taken from it. */
    void settleWithPorted(Command command);

    /** Whether the close has fees to charge, or amounts to post that cancel out between accounts. */
    boolean hasUnpostedCash(Member defaulter);

    /** Returns a client's own cash, less the day's loss. */
    long clientCash(Account account, Currency currency);

    /** Returns what a client has beyond its own margin and the day's loss. Collateral that names nobody counts. */
    long clientSpare(Account account, Currency currency);

    /** Returns the posted debts that a defaulter's house cash must meet, apart from its own in that currency. */
    long otherDebts(Member defaulter, Currency currency);

    /** Returns how much an account has spent of other clients' money. What it has lost does not count as spent. */
    long borrowedFromClients(Account account, Currency currency);

    /** Notes damages that were not paid out of the account's own cash, but against goods or with borrowed money. */
    void onDamagesAdvanced(Account payer, Currency currency, long amount);

    Estate houseEstate(Member defaulter);

    /** Returns each client's own estate, and last the estate that the clients have together. */
    List<Estate> clientEstates(Member defaulter);

    /** Returns the value of an estate's cash in other currencies, which is taken off its debt to find its loss. */
    long setOffAgainstDebt(Map<Currency, Long> otherCash);

    /** Rejects a waterfall while an estate that is left in debt still has goods. */
    void checkGoodsSold(Estate estate);

    List<Survivor> survivors(Default declared);

    /** Returns the account that pays a penalty on an account's cancelled trade. */
    Account penalised(Account trader, long penalty);
}
