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
import io.novate.engine.history.Bookkeeping;
import io.novate.engine.history.Step;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import io.novate.engine.rulebook.Limit;
import io.novate.engine.rulebook.Parameter;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Opens, changes and closes accounts. Each of these needs the clearing house's approval, and the operator's command
 * counts as that approval.
 */
public final class AccountHandler {
    private final Market market;
    private final Accounts accounts;

    public AccountHandler(Market market) {
        this.market = market;
        this.accounts = market.accounts;
    }

    /**
     * Opens an account (TCH 403.02, SEOCH 1.5.1). A non-clearing participant's account is held by its clearer. A repeat
     * with the same terms is a duplicate.
     */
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
                        parseClasses(given.classes()),
                        given.approved() != BusinessDays.NONE || given.trader().isEmpty() ? given.approved() : approved,
                        given.broker(),
                        given.longOnly() == YesNo.YES)
                .checked();
        Member member = named.principal();
        if (existing == null) {
            Limit.ACCOUNTS.check(market.rulebook, accounts.accounts().size() + 1L);
            checkAccountLimits(member, terms);
            checkApprovalNotLapsed(terms);
            command.accept();
            open(given.id(), member, terms);
        } else if (existing.member() == member && existing.requireOpen().terms().equals(terms)) {
            command.acceptAsDuplicate();
        } else {
            throw accounts.accounts().reused(given.id());
        }
    }

    private List<String> parseClasses(String list) {
        return list.isEmpty()
                ? List.of()
                : Stream.of(list.split(",", -1))
                        .map(id -> market.listings.products().require(id).id().text())
                        .distinct()
                        .sorted()
                        .toList();
    }

    private void checkAccountLimits(Member member, AccountTerms terms) {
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

    private void checkApprovalNotLapsed(AccountTerms terms) {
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
            relinkPortfolios(member);
        }
        if (terms.type() == AccountType.CLIENT_OFFSET_CLAIM) {
            // Cancelling a trade may leave a long, which this account cannot hold. It then goes into suspense.
            market.rules().moves().suspenseFor(account);
        }
        return account;
    }

    /** Returns a member's own account of a type, and opens one if the member has none. */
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

    /**
     * Returns a participant's suspense account, and opens one if there is none. A non-clearing participant's is on the
     * client side of its clearer (SEOCH 1.5.2).
     */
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

    /** Returns the suspense account on a clearing member's client side, and opens one if there is none. */
    public Account clientSuspense(Member member) {
        Account suspense = member.clientSuspense();
        if (suspense == null) {
            suspense = open(
                    accounts.freeId(member.id().text(), "-CLIENT-SUSPENSE"),
                    member,
                    AccountTerms.of(AccountType.SUSPENSE, null));
            suspense.markAsClientSuspense();
        }
        return suspense;
    }

    /**
     * Decides again which of a member's accounts are margined together, and rebuilds margin if that affects any
     * position.
     */
    private void relinkPortfolios(Member member) {
        if (accounts.link(member).stream().anyMatch(market.positions::hasRows)) {
            market.margins.rebuild();
        }
    }

    /**
     * Replaces the terms that the command gives, and keeps the others. If a designated trader loses a class, its
     * positions in that class move to the market maker (SEOCH 1.7.2).
     */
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
                            given.classes().isEmpty() ? old.classes() : parseClasses(given.classes()),
                            given.approved() == BusinessDays.NONE ? old.approved() : given.approved(),
                            old.broker(),
                            given.longOnly() == YesNo.NULL_VAL ? old.longOnly() : given.longOnly() == YesNo.YES)
                    .checked();
            checkApprovalNotLapsed(terms);
            if (terms.keeping() == Keeping.NET
                    && market.positions.of(account).anyMatch(position -> market.positions.opposite(position) > 0)) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE, account + " holds longs against shorts; offset them first");
            }
            Predicate<Series> dropped =
                    series -> old.classes().contains(series.product().id().text())
                            && !terms.classes().contains(series.product().id().text());
            requireOpenDayIfHolding(account, dropped);
            command.accept();
            account.terms(terms);
            accounts.index(account);
            market.history.addForEverySeries(new Step.Rekept(account, Bookkeeping.of(old), Bookkeeping.of(terms)));
            moveToMarketMaker(command, account, dropped);
            recordDroppedClasses(account, old);
        });
    }

    private void recordDroppedClasses(Account account, AccountTerms old) {

        Account maker = account.member().own(AccountType.MARKET_MAKER);
        Account successor = maker == null ? account.member().own(AccountType.HOUSE) : maker;
        for (String product : old.classes()) {
            if (successor != null && !account.terms().classes().contains(product)) {
                market.history.addForEverySeries(new Step.Succeeded(
                        account, successor, market.listings.products().require(product)));
            }
        }
    }

    /**
     * Closes an account that has no goods, deliveries, night trades or imposed margin. It must also have no positions,
     * unless it is a designated trader's (SEOCH 1.7.4).
     */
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
                        Reason.STILL_IN_USE,
                        account + " has goods in a vault, or deliveries to complete;"
                                + " move the goods with vault-transfer, and finish the deliveries first");
            }
            if ((!designated && holds(account, series -> true))
                    || market.night.names(account)
                    || market.additional.isImposedOn(account)) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE,
                        account + " has positions or imposed margin; close, transfer or lift them first");
            }
            requireOpenDayIfHolding(account, series -> true);
            command.accept();
            close(command, account);
        });
    }

    private boolean holds(Account account, Predicate<Series> which) {
        return market.positions.of(account).anyMatch(position -> which.test(market.positions.series(position)));
    }

    private void requireOpenDayIfHolding(Account account, Predicate<Series> which) {
        if (holds(account, which)) {
            market.days.requireOpen();
        }
    }

    /**
     * Closes an account that is empty or that is a designated trader's. The trader's positions move to the market maker
     * (SEOCH 1.7.4).
     */
    public void close(Command command, Account account) {
        moveToMarketMaker(command, account, series -> true);

        close(
                command,
                account,
                account.terms().trader().isEmpty()
                        ? market.rules().moves().suspenseFor(account)
                        : marketMaker(account.member()));
    }

    /**
     * Closes an account and names its successor. Later entries for the account, such as the reversal of a cancelled
     * trade, go to the successor.
     */
    public void close(Command command, Account account, Account successor) {
        market.rules().moves().carryAccount(command, account, successor);
        market.history.addForEverySeries(new Step.Succeeded(account, successor, null));
        account.close(successor);
        accounts.index(account);
        relinkPortfolios(account.member());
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
