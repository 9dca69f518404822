package io.novate.engine.accounts;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Keeping;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Id;
import org.jspecify.annotations.Nullable;

/** A position account (SEOCH 1.5.1). Its type decides how it is kept and margined, and whose money it is. */
public final class Account {
    private final int number;
    private final Id id;
    private final Member member;
    private AccountTerms terms;
    private Account host = this;
    private boolean shared;
    private @Nullable Account successor;

    Account(int number, Id id, Member member, AccountTerms terms) {
        this.number = number;
        this.id = id;
        this.member = member;
        this.terms = terms;
    }

    public int number() {
        return number;
    }

    public Id id() {
        return id;
    }

    /** The clearing member in whose name it is, even if the business is a non-clearing participant's (SEOCH 1.4). */
    public Member member() {
        return member;
    }

    public AccountTerms terms() {
        return terms;
    }

    public void terms(AccountTerms changed) {
        terms = changed;
    }

    public AccountType type() {
        return terms.type();
    }

    /**
     * Whether the account holds house or client money (SEOCH 1.5.2 and 1.6). Trades that cannot be placed, such as
     * those in the member's suspense account, are on the house side, so that clients never bear their losses.
     */
    public Side side() {
        return switch (terms.type()) {
            case OMNIBUS_CLIENT, INDIVIDUAL_CLIENT, CLIENT_OFFSET_CLAIM -> Side.CLIENT;
            default -> terms.participant() == null ? Side.HOUSE : Side.CLIENT;
        };
    }

    /** Whether longs and shorts in a series are both kept until they are offset, instead of being netted. */
    public boolean isKeptGross() {
        return terms.keeping() == Keeping.GROSS;
    }

    /**
     * Whether positions are margined without netting. Omnibus, sink and suspense accounts may hold the business of many
     * clients, whose risks must not offset each other (TCH 405.01).
     */
    public boolean isMarginedGross() {
        return type() == AccountType.OMNIBUS_CLIENT || type() == AccountType.SINK || type() == AccountType.SUSPENSE;
    }

    /** The account in whose portfolio this account's positions are margined. Most accounts are their own host. */
    public Account host() {
        return host;
    }

    /** Whether this account is margined in one portfolio together with other accounts. */
    public boolean isShared() {
        return shared;
    }

    void marginWith(Account portfolio, boolean withOthers) {
        host = portfolio;
        shared = withOthers;
    }

    public boolean isOpen() {
        return successor == null;
    }

    /** Returns this account or, if it has closed, the open account that has taken its place. */
    public Account orSuccessor() {
        Account open = this;
        while (open.successor != null) {
            open = open.successor;
        }
        return open;
    }

    public void close(Account next) {
        successor = next;
    }

    public Account requireOpen() {
        if (!isOpen()) {
            throw new CommandRejectedException(Reason.ACCOUNT_CLOSED, id + " has been closed; use another account");
        }
        return this;
    }

    @Override
    public String toString() {
        return id.text();
    }
}
