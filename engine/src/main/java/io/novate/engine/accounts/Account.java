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
    private Member member;
    private AccountTerms terms;
    private Account host = this;
    private boolean shared;
    private boolean clientSuspense;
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

    void member(Member clearer) {
        member = clearer;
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
     * Whether the account holds house or client money (SEOCH 1.5.2 and 1.6). A member's suspense account, which takes
     * trades for unknown accounts, is on the house side, so that clients never bear their losses.
     */
    public Side side() {
        return switch (terms.type()) {
            case OMNIBUS_CLIENT, INDIVIDUAL_CLIENT, CLIENT_OFFSET_CLAIM -> Side.CLIENT;
            default -> terms.participant() == null && !clientSuspense ? Side.HOUSE : Side.CLIENT;
        };
    }

    /** Whether this is the suspense account for business that is known to be a client's. */
    boolean isClientSuspense() {
        return clientSuspense;
    }

    public void markAsClientSuspense() {
        clientSuspense = true;
    }

    /**
     * Whether contracts keep their owner when they move to another account of the same member. They do on the house
     * side. Between clients they do if either account pools many clients, because the move then only says whose they
     * are.
     */
    public boolean sharesOwnerWith(Account other) {
        return member == other.member
                && side() == other.side()
                && (side() == Side.HOUSE || this == other || isPooled() || other.isPooled());
    }

    private boolean isPooled() {
        return isMarginedGross() || type() == AccountType.CLIENT_OFFSET_CLAIM;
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
