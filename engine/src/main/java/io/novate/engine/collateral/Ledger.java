package io.novate.engine.collateral;

import io.novate.codecs.sbe.CashPostedEncoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.Invariant;
import io.novate.engine.base.Refusal;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Currency;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The double-entry ledger. Each posting moves an amount between a member's collateral account and one of the clearing
 * house's accounts on the same side: the bank for money paid in or out, and clearing for what positions gain or lose.
 * So each side balances by itself, and house and client money meet only as the two clearing balances, which cancel.
 */
public final class Ledger {
    /** A debt beyond this, added to a margin requirement, might not fit in a call. */
    private static final long LOWEST_BALANCE = -4_000_000_000_000_000_000L;

    private static final Comparator<Key> ORDER =
            Comparator.<Key>comparingInt(key -> key.owner.number()).thenComparingInt(key -> key.currency.number());
    private static final Comparator<HouseAccount> HOUSE_ORDER = Comparator.<HouseAccount, String>comparing(
                    account -> account.currency.code())
            .thenComparing(HouseAccount::side)
            .thenComparing(HouseAccount::purpose);

    private final CashPostedEncoder posted = new CashPostedEncoder();
    private final SortedMap<Key, Long> cash = new TreeMap<>(ORDER);
    private final SortedMap<HouseAccount, BigInteger> house = new TreeMap<>(HOUSE_ORDER);
    private final BusinessDays days;

    private record Key(CollateralAccount owner, Currency currency) {}

    /** What one of the clearing house's accounts is for. */
    public enum Purpose {
        BANK,
        CLEARING
    }

    /** One of the clearing house's own accounts. */
    public record HouseAccount(Purpose purpose, Side side, Currency currency) {}

    public Ledger(BusinessDays days) {
        this.days = days;
    }

    public long cash(CollateralAccount owner, Currency currency) {
        return cash.getOrDefault(new Key(owner, currency), 0L);
    }

    /** Credits are positive, as in a collateral account, so money at the bank is negative. */
    public SortedMap<HouseAccount, BigInteger> houseBalances() {
        return Collections.unmodifiableSortedMap(house);
    }

    /** Checks that every balance would fit, after each of these postings in turn. */
    public void check(List<Posting> postings) {
        Map<Key, Long> trial = new TreeMap<>(ORDER);
        for (Posting posting : postings) {
            Key key = new Key(posting.owner(), posting.currency());
            long balance = Math.addExact(trial.getOrDefault(key, cash(key.owner, key.currency)), posting.amount());
            if (balance < LOWEST_BALANCE) {
                throw new Refusal(
                        Reason.OVERFLOW, key.owner + " would owe more than " + key.currency.text(-LOWEST_BALANCE));
            }
            trial.put(key, balance);
        }
    }

    /** Makes both entries, and tells the member. */
    public void post(Command command, Posting posting) {
        CollateralAccount owner = posting.owner();
        Currency currency = posting.currency();
        Account source = posting.source();
        Invariant.that(source == null || CollateralAccount.of(source).equals(owner), "house and client never mix");
        long balance = cash.merge(new Key(owner, currency), posting.amount(), Math::addExact);
        house.merge(
                new HouseAccount(source == null ? Purpose.BANK : Purpose.CLEARING, owner.side(), currency),
                BigInteger.valueOf(posting.amount()).negate(),
                BigInteger::add);
        owner.member()
                .tell(command, posted)
                .date(days.today())
                .side(owner.side())
                .account(source == null ? "" : source.id().text())
                .kind(posting.kind())
                .currency(currency.code());
        currency.put(posting.amount(), posted.amount());
        currency.put(balance, posted.balance());
    }

    /** Checks that each side's entries add up to zero, and that clearing has paid out exactly what it took in. */
    public void checkBalanced() {
        Map<List<Object>, BigInteger> sums = new HashMap<>();
        cash.forEach((key, balance) ->
                sums.merge(List.of(key.owner.side(), key.currency), BigInteger.valueOf(balance), BigInteger::add));
        house.forEach((account, balance) -> {
            sums.merge(List.of(account.side, account.currency), balance, BigInteger::add);
            if (account.purpose == Purpose.CLEARING) {
                sums.merge(List.of(account.purpose, account.currency), balance, BigInteger::add);
            }
        });
        Invariant.that(sums.values().stream().allMatch(sum -> sum.signum() == 0), "the ledger balances");
    }

    public void write(StateWriter out) {
        out.each(cash.entrySet(), entry -> {
            CollateralAccount owner = entry.getKey().owner;
            out.number(owner.member().number()).constant(owner.side());
            out.text(entry.getKey().currency.code()).number(entry.getValue());
        });
        out.each(house.entrySet(), entry -> {
            HouseAccount account = entry.getKey();
            out.constant(account.purpose).constant(account.side).text(account.currency.code());
            out.text(entry.getValue().toString());
        });
    }

    public void read(StateReader in, Register<Member> members) {
        in.each(() -> {
            CollateralAccount owner = new CollateralAccount(members.get(in.smallNumber()), in.constant(Side.class));
            cash.put(new Key(owner, Currency.of(in.text())), in.number());
        });
        in.each(() -> house.put(
                new HouseAccount(in.constant(Purpose.class), in.constant(Side.class), Currency.of(in.text())),
                new BigInteger(in.text())));
    }
}
