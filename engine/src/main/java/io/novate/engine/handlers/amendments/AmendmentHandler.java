package io.novate.engine.handlers.amendments;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.AmendTradeDecoder;
import io.novate.codecs.sbe.AveragePriceDecoder;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Effect;
import io.novate.codecs.sbe.PermitAmendmentDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SplitTradeDecoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.amendments.AveragePrice;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.handlers.amendments.Reallocation.Piece;
import io.novate.engine.market.Market;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import io.novate.engine.trades.ClearedTrade;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Handles a member's changes to its side of a trade (TCH 408): another account, a change between open and close, a
 * split or an average price.
 */
public final class AmendmentHandler {

    private final Market market;

    /** An active part of a trade, with that trade's history. */
    record Named(TradeHistory history, Part part) {}

    public AmendmentHandler(Market market) {
        this.market = market;
    }

    /**
     * Moves a part of a trade to another of the member's accounts, or changes whether it opens or closes (TCH 408). A
     * move to an APT (average price trading) account only marks the part for averaging.
     */
    public void onAmendTrade(AmendTradeDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            Named named = amendable(command, account, given.trade(), given.tradeDate(), given.part());
            Part part = named.part;
            Account to = given.target().isEmpty()
                    ? part.holder(market.days.today())
                    : accountOfSameMember(account, given.target(), command);
            boolean closes = given.effect() == Effect.NULL_VAL ? part.closes() : given.effect() == Effect.CLOSE;
            if (to.type() == AccountType.APT) {
                markForAveraging(command, named, to.requireOpen());
            } else if (to == part.holder(market.days.today()) && closes == part.closes() && part.apt() == null) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE, "that changes nothing; give another account as to, or another effect");
            } else {
                Reallocation change = new Reallocation(market, command, Cause.AMENDMENT);
                change.replace(named.history, part, List.of(new Piece(to, part.qty(), closes, part.price())));
                change.apply();
            }
        });
    }

    /**
     * Marks a part as waiting in an APT account. Such an account holds trades and never positions, so the position
     * stays where it is (SEOCH 1.5.1).
     */
    private void markForAveraging(Command command, Named named, Account apt) {
        market.rules().moves().checkCanAverage(named.history.trade().series());
        command.accept();
        List<Part> parts = named.history.parts().stream()
                .map(part -> part.equals(named.part) ? part.waitingIn(apt) : part)
                .toList();
        market.histories.put(command, named.history.with(market.days.today(), parts));
    }

    /**
     * Splits a part of a trade into two or more parts, each of which may go to another of the member's accounts (TCH
     * 408).
     */
    public void onSplitTrade(SplitTradeDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            Named named = amendable(command, account, given.trade(), given.tradeDate(), given.part());
            Part part = named.part;
            long[] quantities = Arrays.stream(Fixed.each(given.qty(), 0, "qty"))
                    .map(Fixed::quantity)
                    .toArray();
            List<Account> targets = given.target().isEmpty()
                    ? Collections.nCopies(quantities.length, part.holder(market.days.today()))
                    : Stream.of(given.target().split(",", -1))
                            .map(id -> accountOfSameMember(account, id, command))
                            .toList();
            if (quantities.length < 2
                    || targets.size() != quantities.length
                    || Arrays.stream(quantities).reduce(0, Math::addExact) != part.qty()) {
                throw new CommandRejectedException(
                        Reason.INVALID_QUANTITY,
                        "give two or more quantities that add up to " + part.qty()
                                + ", and an account for each or for none");
            }
            Reallocation split = new Reallocation(market, command, Cause.SPLIT);
            split.replace(
                    named.history,
                    part,
                    IntStream.range(0, quantities.length)
                            .mapToObj(i -> new Piece(targets.get(i), quantities[i], part.closes(), part.price()))
                            .toList());
            split.apply();
        });
    }

    /**
     * Books all the parts that wait in an APT account at their average price (SEOCH 1.5.1). One contract at 900 and two
     * at 900.1 average 900.0667. At THB 200 a point, the three are then booked at THB 0.02 more than was paid, and that
     * residue is returned in cash.
     */
    public void onAveragePrice(AveragePriceDecoder given, Command command) {
        Account apt = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, apt.member(), () -> {
            Account to = accountOfSameMember(apt, given.target(), command);
            List<Named> waiting = market.histories.all().stream()
                    .flatMap(history ->
                            history.active().filter(part -> part.apt() == apt).map(part -> new Named(history, part)))
                    .toList();
            if (waiting.stream()
                            .map(named -> List.of(
                                    named.history.trade().series(),
                                    named.history
                                            .trade()
                                            .series()
                                            .sizeOn(named.history.trade().date()),
                                    named.part.direction()))
                            .distinct()
                            .count()
                    != 1) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE,
                        "first amend into " + apt + ", an APT account, only purchases or only sales of one series,"
                                + " with no corporate action between them");
            }
            long average = AveragePrice.of(
                    waiting.get(0).history.trade().series(),
                    waiting.stream().map(Named::part).toList());
            Reallocation change = new Reallocation(market, command, Cause.AVERAGE_PRICE);
            for (Named named : waiting) {
                checkInTime(command, named);
                boolean closes =
                        given.effect() == Effect.NULL_VAL ? named.part.closes() : given.effect() == Effect.CLOSE;
                change.replace(named.history, named.part, List.of(new Piece(to, named.part.qty(), closes, average)));
            }
            change.apply();
        });
    }

    /**
     * Lets a member amend one trade after the time limit (the second paragraph of TCH 408). The permission lasts until
     * the day's close.
     */
    public void onPermitAmendment(PermitAmendmentDecoder given, Command command) {
        Member member = market.accounts.clearingMember(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            TradeHistory history = market.histories.require(
                    market.days.orToday(given.tradeDate()),
                    given.trade(),
                    part -> part.account().member() == member);
            command.accept();
            market.histories.permit(member, history.trade());
        });
    }

    /**
     * Returns the part that a member names by its trade and account, and rejects the command if the part can no longer
     * be changed.
     */
    Named amendable(Command command, Account account, String trade, int date, long number) {
        int today = market.days.requireOpen();
        if (!market.defaults.isOpen(account.member())) {
            account.member().checkNotInDefault();
        }
        Predicate<Part> ofAccount =
                part -> part.account() == account || part.apt() == account || part.holder(today) == account;
        TradeHistory history = market.histories.require(market.days.orToday(date), trade, ofAccount);
        history.checkStands();
        if (history.trade().date() > today) {
            throw new CommandRejectedException(
                    Reason.WRONG_DATE, "a night session's trade can be changed once its day has opened");
        }
        List<Part> parts = history.active()
                .filter(ofAccount)
                .filter(part -> number == AmendTradeDecoder.partNullValue() || part.number() == number)
                .toList();
        if (parts.size() != 1) {
            throw new CommandRejectedException(
                    Reason.UNKNOWN_PART,
                    account + " has " + parts.size()
                            + " such parts of this trade; name one as part, from the trades report");
        }
        if (market.offers.isOffered(history.trade(), parts.get(0).number())) {
            throw new CommandRejectedException(
                    Reason.STILL_IN_USE, "this part has been given up; cancel that offer first");
        }
        Named named = new Named(history, parts.get(0));
        checkInTime(command, named);
        return named;
    }

    private void checkInTime(Command command, Named named) {
        Rulebook rules = market.rulebook;
        ClearedTrade trade = named.history.trade();
        boolean late = market.days.closesSince(trade.date()) > rules.get(Parameter.AMEND_DAYS)
                || command.record().timeNs() > rules.timeOn(market.days.today(), Parameter.AMEND_TIME);
        if (late && !market.histories.isPermitted(named.part.account().member(), trade)) {
            throw new CommandRejectedException(
                    Reason.PAST_CUT_OFF,
                    "the time to amend trade " + trade.id() + " has passed; ask an operator for permit-amendment");
        }
    }

    private Account accountOfSameMember(Account account, String id, Command command) {
        Account other = market.accounts.account(id, command);
        if (other.member() != account.member()) {
            throw new CommandRejectedException(Reason.MOVE_NOT_ALLOWED, other + " is another member's; use give-up");
        }
        return other;
    }
}
