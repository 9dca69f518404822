package io.novate.engine.accounts;

import io.novate.codecs.Words;
import io.novate.codecs.sbe.AccountDecoder;
import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Keeping;
import io.novate.codecs.sbe.MemberDecoder;
import io.novate.codecs.sbe.Offsetting;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Command;
import io.novate.engine.base.Id;
import io.novate.engine.base.Refusal;
import io.novate.engine.base.Register;
import java.util.function.Predicate;

/** The register of members and accounts. */
public final class Accounts {
    private final Register<Member> members = new Register<>(Reason.UNKNOWN_MEMBER, "member");
    private final Register<Account> accounts = new Register<>(Reason.UNKNOWN_ACCOUNT, "account");

    private Predicate<String> confirmed = member -> true;

    /** Chooses the members, present and future, whose trade confirmations are encoded. */
    public void confirmTradesTo(Predicate<String> wanted) {
        confirmed = wanted;
        members.all()
                .forEach(member ->
                        member.wantConfirmations(wanted.test(member.id().text())));
    }

    public Register<Member> members() {
        return members;
    }

    public Register<Account> accounts() {
        return accounts;
    }

    /** The member that a command names. To a member, the others do not exist. */
    public Member member(String id, Command command) {
        Member member = members.require(id);
        if (!command.mayActFor(member.id())) {
            throw members.unknown(id);
        }
        return member;
    }

    /** The account that a command names. To a member, the others' accounts do not exist. */
    public Account account(String id, Command command) {
        Account account = accounts.require(id);
        if (!command.mayActFor(account.member().id())) {
            throw accounts.unknown(id);
        }
        return account;
    }

    public void onMember(MemberDecoder member, Command command) {
        if (members.find(member.id()) != null) {
            command.acceptAsDuplicate();
        } else {
            command.accept();
            admit(member.id(), 0);
        }
    }

    public void onAccount(AccountDecoder terms, Command command) {
        Account existing = accounts.find(terms.id());
        Account account = new Account(
                existing == null ? accounts.size() : existing.number(),
                Id.of(terms.id()),
                members.require(terms.member()),
                terms.accountType(),
                keeping(terms),
                terms.offsetting() == Offsetting.AUTO ? Offsetting.AUTO : Offsetting.MANUAL);
        if (existing == null) {
            command.accept();
            accounts.add(account.id(), account);
        } else if (existing.equals(account)) {
            command.acceptAsDuplicate();
        } else {
            throw accounts.reused(terms.id());
        }
    }

    private static Keeping keeping(AccountDecoder terms) {
        Keeping usual = terms.accountType() == AccountType.OMNIBUS_CLIENT ? Keeping.GROSS : Keeping.NET;
        if (terms.keeping() == Keeping.NULL_VAL || terms.keeping() == usual) {
            return usual;
        }
        if (terms.accountType() != AccountType.HOUSE) {
            throw new Refusal(
                    Reason.KEEPING_NOT_ALLOWED,
                    "an account of type " + Words.of(terms.accountType()) + " is kept " + Words.of(usual)
                            + " (SEOCH 1.5.1); only a house account has a choice");
        }
        return terms.keeping();
    }

    private void admit(String id, long events) {
        Member member = new Member(members.size(), Id.of(id), events);
        member.wantConfirmations(confirmed.test(id));
        members.add(member.id(), member);
    }

    public void write(StateWriter out) {
        out.each(members.all(), member -> out.text(member.id().text()).number(member.events()));
        out.each(accounts.all(), account -> {
            out.text(account.id().text()).number(account.member().number());
            out.constant(account.type()).constant(account.keeping()).constant(account.offsetting());
        });
    }

    public void read(StateReader in) {
        in.each(() -> admit(in.text(), in.number()));
        in.each(() -> {
            Account account = new Account(
                    accounts.size(),
                    Id.of(in.text()),
                    members.get(in.smallNumber()),
                    in.constant(AccountType.class),
                    in.constant(Keeping.class),
                    in.constant(Offsetting.class));
            accounts.add(account.id(), account);
        });
    }
}
