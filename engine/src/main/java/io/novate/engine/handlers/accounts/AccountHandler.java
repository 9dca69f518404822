package io.novate.engine.handlers.accounts;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.AccountClosedEncoder;
import io.novate.codecs.sbe.AccountDecoder;
import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.ChangeAccountDecoder;
import io.novate.codecs.sbe.CloseAccountDecoder;
import io.novate.codecs.sbe.Keeping;
import io.novate.codecs.sbe.Offsetting;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.AccountTerms;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.handlers.booking.Rebooking;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Limit;
import io.novate.engine.rulebook.Parameter;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Opens, changes and closes accounts. Each is at the house's discretion, so an operator's command is its approval. */
public final class AccountHandler {
    private final Market market;
    private final Accounts accounts;

    public AccountHandler(Market market) {
        this.market = market;
        this.accounts = market.accounts;
    }

    public void onAccount(AccountDecoder given, Command command) {
        Member named = accounts.members().require(given.member());
        Account existing = accounts.accounts().find(given.id());
        int approved =
                existing == null ? market.days.current() : existing.terms().approved();
        AccountTerms terms = new AccountTerms(
                        given.accountType(),
                        given.keeping() == Keeping.NULL_VAL
                                ? AccountTerms.usualKeeping(given.accountType())
                                : given.keeping(),
                        given.offsetting() == Offsetting.AUTO ? Offsetting.AUTO : Offsetting.MANUAL,
                        named.clears() ? null : named,
                        given.trader(),
                        classes(given.classes()),
                        given.approved() != BusinessDays.NONE || given.trader().isEmpty() ? given.approved() : approved,
                        given.broker(),
                        given.longOnly() == YesNo.YES)
                .checked();
        Member member = named.principal();
        if (existing == null) {
            Limit.ACCOUNTS.check(market.rulebook, accounts.accounts().size() + 1L);
            checkRoom(member, terms);
            checkValid(terms);
            command.accept();
            open(given.id(), member, terms);
        } else if (existing.member() == member && existing.requireOpen().terms().equals(terms)) {
            command.acceptAsDuplicate();
        } else {
            throw accounts.accounts().reused(given.id());
        }
    }

    private List<String> classes(String list) {
        return list.isEmpty()
                ? List.of()
                : Stream.of(list.split(",", -1))
                        .map(id -> market.listings.products().require(id).id().text())
                        .distinct()
                        .sorted()
                        .toList();
    }

    private void checkRoom(Member member, AccountTerms terms) {
        long limit = market.rulebook.get(Parameter.MAX_INDIVIDUAL_ACCOUNTS);
        Stream<AccountTerms> sameType = member.accounts().stream()
                .filter(account -> account.isOpen() && account.type() == terms.type())
                .map(Account::terms);
        if (!terms.trader().isEmpty() || !terms.broker().isEmpty()) {
            if (sameType.anyMatch(other ->
                    other.trader().equals(terms.trader()) && other.broker().equals(terms.broker()))) {
                throw new CommandRejectedException(
                        Reason.ACCOUNT_LIMIT, terms.trader() + terms.broker() + " has an account of this type already");
            }
        } else if (terms.type() == AccountType.INDIVIDUAL_CLIENT
                && limit != Parameter.OFF
                && sameType.filter(other -> other.broker().isEmpty()).count() >= limit) {
            throw new CommandRejectedException(
                    Reason.ACCOUNT_LIMIT,
                    member + " may have " + limit + " individual client accounts; close one first");
        }
    }

    private void checkValid(AccountTerms terms) {
        if (!terms.trader().isEmpty() && terms.lapses() <= market.days.current()) {
            throw new CommandRejectedException(
                    Reason.WRONG_DATE, "an approval is valid for one year, and this one has lapsed");
        }
    }

    private Account open(String id, Member member, AccountTerms terms) {
        Account account = accounts.add(id, member, terms);
        boolean marginedAlone =
                terms.type() == AccountType.INDIVIDUAL_CLIENT ? terms.participant() == null : account.isMarginedGross();
        if (!marginedAlone) {
            link(member);
        }
        if (terms.type() == AccountType.CLIENT_OFFSET_CLAIM) {
            // A cancellation may leave a long that this account cannot hold.
            own(member, AccountType.SUSPENSE);
        }
        return account;
    }

    /** A member's own account of a type, which the house opens if there is none. */
    public Account own(Member member, AccountType type) {
        Account own = member.own(type);
        return own != null
                ? own
                : open(
                        accounts.freeId(
                                member.id().text(), "-" + KebabCase.of(type).toUpperCase(Locale.ROOT)),
                        member,
                        AccountTerms.of(type, null));
    }

    /** A participant's suspense account. A non-clearing one's is on its clearer's client side (SEOCH 1.5.2). */
    public Account suspense(Member participant) {
        if (participant.clears()) {
            return own(participant, AccountType.SUSPENSE);
        }
        return participant.principal().accounts().stream()
                .filter(account -> account.type() == AccountType.SUSPENSE
                        && account.terms().participant() == participant)
                .findFirst()
                .orElseGet(() -> open(
                        accounts.freeId(participant.id().text(), "-SUSPENSE"),
                        participant.principal(),
                        AccountTerms.of(AccountType.SUSPENSE, participant)));
    }

    private void link(Member member) {
        if (accounts.link(member).stream().anyMatch(market.positions::hasRows)) {
            market.margins.rebuild();
        }
    }

    public void onChangeAccount(ChangeAccountDecoder given, Command command) {
        Account account = accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            AccountTerms old = account.requireOpen().terms();
            AccountTerms terms = new AccountTerms(
                            old.type(),
                            given.keeping() == Keeping.NULL_VAL ? old.keeping() : given.keeping(),
                            given.offsetting() == Offsetting.NULL_VAL ? old.offsetting() : given.offsetting(),
                            old.participant(),
                            old.trader(),
                            given.classes().isEmpty() ? old.classes() : classes(given.classes()),
                            given.approved() == BusinessDays.NONE ? old.approved() : given.approved(),
                            old.broker(),
                            given.longOnly() == YesNo.NULL_VAL ? old.longOnly() : given.longOnly() == YesNo.YES)
                    .checked();
            checkValid(terms);
            if (terms.keeping() == Keeping.NET
                    && market.positions.of(account).anyMatch(position -> market.positions.opposite(position) > 0)) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE, account + " holds longs against shorts; offset them first");
            }
            Predicate<Series> dropped =
                    series -> old.classes().contains(series.product().id().text())
                            && !terms.classes().contains(series.product().id().text());
            checkCanMove(account, dropped);
            command.accept();
            account.terms(terms);
            accounts.index(account);
            moveToMarketMaker(command, account, dropped);
        });
    }

    public void onCloseAccount(CloseAccountDecoder given, Command command) {
        Account account = accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            boolean designated = !account.requireOpen().terms().trader().isEmpty();
            if (account.type() == AccountType.SUSPENSE) {
                throw new CommandRejectedException(
                        Reason.ACCOUNT_NOT_ALLOWED, "a suspense account stays open, for whatever may come to it");
            }
            if (market.vault.holdsFor(account)
                    || market.deliveries.involves(account)
                    || market.obligations.involves(account)) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE, account + " has goods in a vault, or deliveries to complete");
            }
            if ((!designated && holds(account, series -> true))
                    || market.night.names(account)
                    || market.additional.isImposedOn(account)) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE,
                        account + " has positions or imposed margin; close, transfer or lift them first");
            }
            checkCanMove(account, series -> true);
            command.accept();
            close(command, account);
        });
    }

    private boolean holds(Account account, Predicate<Series> which) {
        return market.positions.of(account).anyMatch(position -> which.test(market.positions.series(position)));
    }

    private void checkCanMove(Account account, Predicate<Series> which) {
        if (holds(account, which)) {
            market.days.requireOpen();
        }
    }

    /** Closes an account that is empty, or a designated trader's, whose positions move (SEOCH 1.7.4). */
    public void close(Command command, Account account) {
        moveToMarketMaker(command, account, series -> true);
        close(
                command,
                account,
                account.terms().trader().isEmpty()
                        ? own(account.member(), AccountType.SUSPENSE)
                        : marketMaker(account.member()));
    }

    /** Whatever would have come to the account, such as a cancellation, goes to its successor. */
    public void close(Command command, Account account, Account successor) {
        account.close(successor);
        accounts.index(account);
        link(account.member());
        account.member()
                .beginEvent(command, new AccountClosedEncoder())
                .date(market.days.today())
                .account(account.id().text());
    }

    private void moveToMarketMaker(Command command, Account account, Predicate<Series> which) {
        if (holds(account, which)) {
            Rebooking moves = new Rebooking(market, Cause.TRADER_TERMINATED);
            moves.transferAll(account, marketMaker(account.member()), which);
            moves.apply(command);
        }
    }

    private Account marketMaker(Member member) {
        Account own = member.own(AccountType.MARKET_MAKER);
        return own == null ? own(member, AccountType.HOUSE) : own;
    }
}
