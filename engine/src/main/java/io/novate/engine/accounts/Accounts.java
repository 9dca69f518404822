package io.novate.engine.accounts;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Category;
import io.novate.codecs.sbe.MemberStatus;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Id;
import io.novate.engine.base.Register;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The register of members and accounts. */
public final class Accounts {
    private static final int KEPT_GROSS = 1;
    private static final int TAKES_ANY_TRADE = 2;
    private static final int TRAIT_BITS = 2;

    private final Register<Member> members = new Register<>(Reason.UNKNOWN_MEMBER, "member");
    private final Register<Account> accounts = new Register<>(Reason.UNKNOWN_ACCOUNT, "account");

    /** A cache of the accounts that {@link #swept()} returns, so that the daily checks need not scan every account. */
    private final SortedSet<Account> swept = new TreeSet<>(Comparator.comparingInt(Account::number));

    /**
     * For each account, its member's number in the high bits and its flags in the low bits. The trade path reads this
     * instead of the {@link Account}, to avoid a cache miss.
     */
    private int[] traits = new int[64];

    private final BitSet longOnly = new BitSet();
    private Predicate<String> wantsConfirmations = member -> true;

    /** Chooses the members, present and future, whose trade confirmations are encoded. */
    public void confirmTradesTo(Predicate<String> wanted) {
        wantsConfirmations = wanted;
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

    public boolean hasLongOnly() {
        return !longOnly.isEmpty();
    }

    /**
     * Returns the open accounts that are checked every day: daily and long-only accounts, whose positions are swept
     * out, and designated traders' accounts, which close when their approval lapses.
     */
    public List<Account> swept() {
        return List.copyOf(swept);
    }

    public boolean isKeptGross(int account) {
        return (traits[account] & KEPT_GROSS) != 0;
    }

    /**
     * Whether a trade can be booked straight into an account. It cannot if the account is closed, is an APT or client
     * offset claim account, or belongs to a defaulter. A negative number means no account, and gives false.
     */
    public boolean takesAnyTrade(int account) {
        return account >= 0 && (traits[account] & TAKES_ANY_TRADE) != 0;
    }

    public int memberOf(int account) {
        return traits[account] >>> TRAIT_BITS;
    }

    /** Returns the member that a command names. A sender in the member role is told that other members are unknown. */
    public Member member(String id, Command command) {
        Member member = members.require(id);
        if (!command.mayActFor(member.id())) {
            throw members.unknown(id);
        }
        return member;
    }

    /**
     * Works like {@link #member}, but rejects a non-clearing participant. Use it for what only a clearing member can
     * have, such as collateral (SEOCH 1.5.2).
     */
    public Member clearingMember(String id, Command command) {
        return requireClearing(member(id, command));
    }

    public static Member requireClearing(Member member) {
        if (!member.clears()) {
            throw new CommandRejectedException(
                    Reason.NOT_A_CLEARING_MEMBER, member + " does not clear for itself; name its clearer");
        }
        return member;
    }

    /** Returns the account that a command names. A member is told that other members' accounts are unknown. */
    public Account account(String id, Command command) {
        Account account = accounts.require(id);
        if (!command.mayActFor(account.member().id())) {
            throw accounts.unknown(id);
        }
        return account;
    }

    public void admit(String id, Category category, long events) {
        Member member = new Member(members.size(), Id.of(id), category, events);
        member.wantConfirmations(wantsConfirmations.test(id));
        members.add(member.id(), member);
    }

    public Account add(String id, Member member, AccountTerms terms) {
        Account account = new Account(accounts.size(), Id.of(id), member, terms);
        accounts.add(account.id(), account);
        member.add(account);
        index(account);
        return account;
    }

    /** Puts a non-clearing participant's account in another clearer's name. */
    public void move(Account account, Member clearer) {
        account.member().passTo(clearer, account);
        account.member(clearer);
        index(account);
    }

    /**
     * Returns an unused id for an account that the clearing house opens automatically. The stem is shortened if
     * necessary, and a number is added if the id is taken.
     */
    public String freeId(String stem, String ending) {
        for (int count = 1; ; count++) {
            String suffix = ending + (count == 1 ? "" : count);
            String id = stem.substring(0, Math.min(stem.length(), Id.LENGTH - suffix.length())) + suffix;
            if (accounts.find(id) == null) {
                return id;
            }
        }
    }

    /** Refreshes the cached flags of an account. Call it when its terms change, it closes or its member defaults. */
    public void index(Account account) {
        if (account.number() >= traits.length) {
            traits = Arrays.copyOf(traits, 2 * traits.length);
        }
        AccountType type = account.type();
        boolean takesAny = account.isOpen()
                && !account.member().hasLeft()
                && type != AccountType.APT
                && type != AccountType.CLIENT_OFFSET_CLAIM;
        traits[account.number()] = account.member().number() << TRAIT_BITS
                | (account.isKeptGross() ? KEPT_GROSS : 0)
                | (takesAny ? TAKES_ANY_TRADE : 0);
        longOnly.set(account.number(), account.isOpen() && account.terms().longOnly());
        swept.remove(account);
        if (account.isOpen()
                && (type == AccountType.DAILY
                        || account.terms().longOnly()
                        || !account.terms().trader().isEmpty())) {
            swept.add(account);
        }
    }

    /** Works out which of a member's accounts are margined together (SEOCH 1.5.1), and returns those that changed. */
    public List<Account> link(Member member) {
        Map<Account, Account> hosts = new HashMap<>();
        member.accounts().stream()
                .filter(Account::isOpen)
                .forEach(account -> hosts.compute(account, (key, none) -> hostFor(account)));
        Set<Account> hosting = new HashSet<>(hosts.values());
        List<Account> changed = new ArrayList<>();
        for (Account account : member.accounts()) {
            Account host = hosts.getOrDefault(account, account);
            if (account.host() != host || account.isShared() != hosting.contains(host)) {
                account.marginWith(host, hosting.contains(host));
                changed.add(account);
            }
        }
        return changed;
    }

    /** Returns the account that a daily or market-maker account is margined with, or null if it stands alone. */
    private static @Nullable Account hostFor(Account account) {
        Member participant = account.terms().participant();
        if (account.type() != AccountType.DAILY
                && (account.type() != AccountType.MARKET_MAKER
                        || !account.terms().trader().isEmpty())) {
            return null;
        }
        if (participant == null) {
            return account.member().own(AccountType.HOUSE);
        }
        return account.member().accounts().stream()
                .filter(any -> any.isOpen()
                        && any.type() == AccountType.INDIVIDUAL_CLIENT
                        && any.terms().participant() == participant)
                .findFirst()
                .orElse(null);
    }

    public void write(StateWriter out) {
        out.each(
                members.all(),
                member ->
                        out.text(member.id().text()).constant(member.category()).number(member.events()));
        for (Member member : members.all()) {
            Member clearer = member.clearer();
            out.constant(member.status()).number(clearer == null ? -1 : clearer.number());
        }
        out.each(
                accounts.all(),
                account -> account.terms()
                        .write(out.text(account.id().text())
                                .number(account.member().number())));
        out.each(
                accounts.all().stream().filter(account -> !account.isOpen()).toList(),
                closed ->
                        out.number(closed.number()).number(closed.orSuccessor().number()));
    }

    public void read(StateReader in) {
        in.each(() -> admit(in.text(), in.constant(Category.class), in.number()));
        for (Member member : members.all()) {
            member.status(in.constant(MemberStatus.class));
            member.clearer(members.orNull(in.smallNumber()));
        }
        in.each(() -> add(in.text(), members.get(in.smallNumber()), AccountTerms.read(in, members)));
        in.each(() -> {
            Account closed = accounts.get(in.smallNumber());
            closed.close(accounts.get(in.smallNumber()));
            index(closed);
        });
        members.all().forEach(this::link);
    }

    public void writeClientSuspense(StateWriter out) {
        out.each(
                members.all().stream()
                        .flatMap(member -> Stream.ofNullable(member.clientSuspense()))
                        .toList(),
                account -> out.number(account.number()));
    }

    public void readClientSuspense(StateReader in) {
        in.each(() -> accounts.get(in.smallNumber()).markAsClientSuspense());
    }
}
