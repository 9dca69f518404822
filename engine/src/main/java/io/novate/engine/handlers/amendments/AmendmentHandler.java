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
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A member's changes to its side of a trade (TCH 408): account, open or close, splitting and averaging. */
public final class AmendmentHandler {
    private static final int AVERAGE_DECIMALS = 4;

    private final Market market;

    /** One active part of a trade. */
    record Named(TradeHistory history, Part part) {}

    public AmendmentHandler(Market market) {
        this.market = market;
    }

    public void onAmendTrade(AmendTradeDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            Named named = amendable(command, account, given.trade(), given.tradeDate(), given.part());
            Part part = named.part;
            Account to = given.target().isEmpty()
                    ? part.holder(market.days.today())
                    : sameMembers(account, given.target(), command);
            boolean closes = given.effect() == Effect.NULL_VAL ? part.closes() : given.effect() == Effect.CLOSE;
            if (to.type() == AccountType.APT) {
                select(command, named, to.requireOpen());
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

    /** An APT account holds trades and never positions, so those stay where they are (SEOCH 1.5.1). */
    private void select(Command command, Named named, Account apt) {
        command.accept();
        List<Part> parts = named.history.parts().stream()
                .map(part -> part.equals(named.part) ? part.waitingIn(apt) : part)
                .toList();
        market.histories.put(command, named.history.with(market.days.today(), parts));
    }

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
                            .map(id -> sameMembers(account, id, command))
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
     * Books all that waits in an APT account at one price. One at 900 and two at 900.1 average 900.0667; at THB 200 a
     * point the three then stand at THB 0.02 more than was paid, and that residue comes back in cash.
     */
    public void onAveragePrice(AveragePriceDecoder given, Command command) {
        Account apt = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, apt.member(), () -> {
            Account to = sameMembers(apt, given.target(), command);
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
                        "first amend into " + apt + ", an APT account, only purchases or only sales of one series");
            }
            long average = average(waiting);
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

    private static long average(List<Named> parts) {
        BigDecimal paid = BigDecimal.ZERO;
        BigDecimal contracts = BigDecimal.ZERO;
        for (Named named : parts) {
            BigDecimal qty = BigDecimal.valueOf(named.part.qty());
            paid = paid.add(qty.multiply(Fixed.decimal(named.part.price())));
            contracts = contracts.add(qty);
        }
        int decimals = Math.max(
                AVERAGE_DECIMALS,
                Fixed.decimal(parts.get(0)
                                .history
                                .trade()
                                .series()
                                .product()
                                .terms()
                                .tick())
                        .scale());
        return paid.divide(contracts, decimals, RoundingMode.HALF_UP)
                .movePointRight(Fixed.DECIMALS)
                .longValueExact();
    }

    /** The second paragraph of TCH 408. It holds until the day's close. */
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

    /** The part that a member names by its trade and account, if it may still be changed. */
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

    private Account sameMembers(Account account, String id, Command command) {
        Account other = market.accounts.account(id, command);
        if (other.member() != account.member()) {
            throw new CommandRejectedException(Reason.MOVE_NOT_ALLOWED, other + " is another member's; use give-up");
        }
        return other;
    }
}
