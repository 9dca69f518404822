package io.novate.engine.collateral;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.CashPostedEncoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Invariant;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Currency;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * The double-entry ledger. Each posting moves an amount between a member's collateral account and one of the clearing
 * house's accounts on the same side. So each side balances by itself, and house and client money meet only as the two
 * clearing balances, which cancel.
 */
public final class Ledger {
    /** The largest debt allowed. A larger one plus a margin requirement could overflow the amount of a margin call. */
    private static final long LOWEST_BALANCE = -4_000_000_000_000_000_000L;

    private static final Comparator<HouseAccount> HOUSE_ORDER = Comparator.<HouseAccount, String>comparing(
                    account -> account.currency.code())
            .thenComparing(HouseAccount::side)
            .thenComparing(HouseAccount::purpose);

    private final CashPostedEncoder posted = new CashPostedEncoder();
    private final SortedMap<HouseAccount, BigInteger> house = new TreeMap<>(HOUSE_ORDER);
    /** The postings of one command that have a working. They are not part of the state. */
    private final List<Posting> worked = new ArrayList<>();

    private long workedSequence;
    private final CollateralBalances balances;
    private final BusinessDays days;
    private final BiConsumer<CollateralBalance, Posting> onPosted;

    /** What one of the clearing house's accounts is for. */
    public enum Purpose {
        /** Money paid in or out. */
        BANK,
        /** What positions gain or lose. */
        CLEARING,
        FEES,
        /** Assets that the clearing house has taken in place of cash. */
        ASSETS,
        /** Delivery deposits, and payments on their way to a seller. */
        DELIVERY,
        /** Payments for shares that have been received and not yet paid out. */
        STOCK,
        /** What the reserve fund and assessments have paid towards defaults. */
        RESERVE_FUND,
        /** What the clearing house has paid or taken by an operator's adjustments. */
        ADJUSTMENTS;

        public static Purpose of(CashKind kind) {
            return switch (kind) {
                case DEPOSIT, WITHDRAWAL, INTEREST, BENEFIT, RECOVERY -> BANK;
                case FEE, FINE, VAULT_FEE, DELIVERY_FEE, LATE_CHARGE, DEFAULT_COSTS, WRITE_OFF -> FEES;
                case RESERVE_FUND, ASSESSMENT -> RESERVE_FUND;
                case DELIVERY_DEPOSIT, DELIVERY_AMOUNT, DAMAGES -> DELIVERY;
                case STOCK_SETTLEMENT, STOCK_CLOSE_OUT -> STOCK;
                case IN_KIND, COLLATERAL_SALE, CONVERSION -> ASSETS;
                case ADJUSTMENT -> ADJUSTMENTS;
                default -> CLEARING;
            };
        }
    }

    /** One of the clearing house's own accounts. */
    public record HouseAccount(Purpose purpose, Side side, Currency currency) {}

    public Ledger(CollateralBalances balances, BusinessDays days, BiConsumer<CollateralBalance, Posting> onPosted) {
        this.onPosted = onPosted;
        this.balances = balances;
        this.days = days;
    }

    /** Returns the clearing house's own balances. Credits are positive, so money at the bank is negative. */
    public SortedMap<HouseAccount, BigInteger> houseBalances() {
        return Collections.unmodifiableSortedMap(house);
    }

    /** Asserts that the clearing house's balance for a purpose, over both sides, is as expected in each currency. */
    public void checkHolds(Purpose purpose, Map<Currency, BigInteger> expected) {
        Map<Currency, BigInteger> difference = new HashMap<>(expected);
        house.forEach((account, balance) -> difference.merge(
                account.currency, account.purpose == purpose ? balance.negate() : BigInteger.ZERO, BigInteger::add));
        Invariant.that(difference.values().stream().allMatch(sum -> sum.signum() == 0), "money is conserved");
    }

    /** Rejects the command if any balance would overflow when these postings are made in order. */
    public void check(List<Posting> postings) {
        Map<CollateralBalance, Long> projectedCash = new HashMap<>();
        for (Posting posting : postings) {
            CollateralBalance balance = balances.of(posting.owner(), posting.currency());
            long cash = Math.addExact(projectedCash.getOrDefault(balance, balance.cash()), posting.amount());
            if (cash < LOWEST_BALANCE) {
                throw new CommandRejectedException(
                        Reason.OVERFLOW,
                        posting.owner() + " would owe more than "
                                + posting.currency().text(-LOWEST_BALANCE));
            }
            projectedCash.put(balance, cash);
        }
    }

    /**
     * Checks the postings, accepts the command and posts those that are not zero. It suits a command that only posts.
     */
    public void acceptAndPost(Command command, List<Posting> postings) {
        check(postings);
        command.accept();
        postings.stream().filter(posting -> posting.amount() != 0).forEach(posting -> post(command, posting));
    }

    /** Makes both entries of a posting, and notifies the member. Call {@link #check} before accepting the command. */
    public void post(Command command, Posting posting) {
        CollateralAccount owner = posting.owner();
        Currency currency = posting.currency();
        Account source = posting.source();
        Invariant.that(source == null || CollateralAccount.of(source).equals(owner), "house and client never mix");
        CollateralBalance balance = balances.of(owner, currency);
        balance.cash(Math.addExact(balance.cash(), posting.amount()));
        onPosted.accept(balance, posting);
        keepWorking(command.record().sequence(), posting);
        house.merge(
                new HouseAccount(Purpose.of(posting.kind()), owner.side(), currency),
                BigInteger.valueOf(posting.amount()).negate(),
                BigInteger::add);
        owner.member()
                .beginEvent(command, posted)
                .date(days.today())
                .side(owner.side())
                .account(source == null ? "" : source.id().text())
                .kind(posting.kind())
                .currency(currency.code());
        currency.put(posting.amount(), posted.amount());
        currency.put(balance.cash(), posted.balance());
    }

    private void keepWorking(long sequence, Posting posting) {
        if (!posting.working().isEmpty()) {
            if (sequence != workedSequence) {
                worked.clear();
                workedSequence = sequence;
            }
            worked.add(posting);
        }
    }

    /** Returns the postings with a working that a command made. Ask before the next command. */
    public List<Posting> worked(long sequence) {
        return sequence == workedSequence ? List.copyOf(worked) : List.of();
    }

    /** Records money that the clearing house pays from one of its own accounts into the bank, or takes if negative. */
    public void payOut(Purpose from, Side side, Currency currency, long amount) {
        house.merge(
                new HouseAccount(from, side, currency),
                BigInteger.valueOf(amount).negate(),
                BigInteger::add);
        house.merge(new HouseAccount(Purpose.BANK, side, currency), BigInteger.valueOf(amount), BigInteger::add);
    }

    /** Asserts, after a close, that each side adds up to zero and that clearing paid out exactly what it took in. */
    public void checkBalanced() {
        Map<List<Object>, BigInteger> sums = new HashMap<>();
        for (CollateralBalance balance : balances.all()) {
            Invariant.that(balance.accrued() == 0, "the close posts all that has accrued");
            sums.merge(
                    List.of(balance.owner().side(), balance.currency()),
                    BigInteger.valueOf(balance.cash()),
                    BigInteger::add);
        }
        house.forEach((account, balance) -> {
            sums.merge(List.of(account.side, account.currency), balance, BigInteger::add);
            if (account.purpose == Purpose.CLEARING) {
                sums.merge(List.of(account.purpose, account.currency), balance, BigInteger::add);
            }
        });
        Invariant.that(sums.values().stream().allMatch(sum -> sum.signum() == 0), "the ledger balances");
    }

    public void write(StateWriter out) {
        out.each(balances.all().stream().filter(balance -> balance.cash() != 0).toList(), balance -> {
            balance.owner().write(out);
            out.text(balance.currency().code()).number(balance.cash());
        });
        out.each(house.entrySet(), entry -> {
            HouseAccount account = entry.getKey();
            out.constant(account.purpose).constant(account.side).text(account.currency.code());
            out.text(entry.getValue().toString());
        });
    }

    public void read(StateReader in, Register<Member> members) {
        in.each(() -> balances.of(CollateralAccount.read(in, members), Currency.of(in.text()))
                .cash(in.number()));
        in.each(() -> house.put(
                new HouseAccount(in.constant(Purpose.class), in.constant(Side.class), Currency.of(in.text())),
                new BigInteger(in.text())));
    }
}
