package io.novate.engine.stock;

import io.novate.codecs.sbe.CoverCallDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SeriesKind;
import io.novate.codecs.sbe.UncoverCallDecoder;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Refusal;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.market.Market;
import io.novate.engine.products.Series;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Shares pledged against short calls, which SEOCH 1.5.2 names specific securities collateral. Those calls need no
 * margin.
 */
public final class CoveredCalls {
    private final SortedMap<Key, Long> shares = new TreeMap<>(
            Comparator.<Key>comparingInt(key -> key.account.number()).thenComparingInt(key -> key.series.number()));
    private final Market market;

    private record Key(Account account, Series series) {}

    public CoveredCalls(Market market) {
        this.market = market;
    }

    public void onCoverCall(CoverCallDecoder given, Command command) {
        once(command, given.account(), given.series(), key -> {
            long qty = Fixed.quantity(given.qty());
            if (qty > shorts(key) - contracts(key)) {
                throw new Refusal(
                        Reason.INSUFFICIENT_POSITION,
                        key.account + " has only " + Math.max(0, shorts(key) - contracts(key))
                                + " short calls that are not covered");
            }
            long needed = Math.multiplyExact(qty, key.series.wholeShares());
            long free = market.pledges.free(CollateralAccount.of(key.account), security(key));
            if (needed > free) {
                throw new Refusal(
                        Reason.INSUFFICIENT_GOODS,
                        "that takes " + needed + " of " + security(key) + ", and " + free
                                + " are lodged and free; deposit more");
            }
            command.accept();
            pledge(key, needed);
        });
    }

    /** The shares stay lodged, so they can leave only as any withdrawal can. */
    public void onUncoverCall(UncoverCallDecoder given, Command command) {
        once(command, given.account(), given.series(), key -> {
            if (Fixed.quantity(given.qty()) > contracts(key)) {
                throw new Refusal(Reason.INSUFFICIENT_POSITION, key.account + " has covered only " + contracts(key));
            }
            command.accept();
            pledge(key, -given.qty() * key.series.wholeShares());
        });
    }

    private void once(Command command, String accountId, String seriesId, Consumer<Key> apply) {
        Account account = market.accounts.account(accountId, command);
        market.instructions.once(command, account.member(), () -> {
            Series series = market.listings.unsettled(seriesId);
            if (series.terms().kind() != SeriesKind.CALL
                    || !series.product().isPhysical()
                    || series.wholeShares() == 0) {
                throw new Refusal(Reason.NOT_DELIVERABLE, series + " is not a call that delivers shares");
            }
            apply.accept(new Key(account, series));
        });
    }

    private static String security(Key key) {
        return key.series.product().terms().security();
    }

    private long shorts(Key key) {
        return market.positions.shortQty(market.positions.find(key.account, key.series));
    }

    private long contracts(Key key) {
        return key.series.wholeShares() == 0 ? 0 : shares.getOrDefault(key, 0L) / key.series.wholeShares();
    }

    private void pledge(Key key, long more) {
        market.pledges.earmark(CollateralAccount.of(key.account), security(key), more);
        change(key, more);
    }

    private void change(Key key, long more) {
        shares.merge(key, more, Long::sum);
        shares.remove(key, 0L);
        remargin(key);
    }

    private void remargin(Key key) {
        market.margins.cover(key.account, key.series, contracts(key));
    }

    /** After rows have been freed, or a corporate action has changed how many shares a contract takes. */
    public void remargin() {
        shares.keySet().forEach(this::remargin);
    }

    /** Hands up to some of the pledged shares over to an obligation, and returns how many. They stay earmarked. */
    long take(Account account, Series series, long most) {
        Key key = new Key(account, series);
        long taken = Math.min(most, shares.getOrDefault(key, 0L));
        if (taken > 0) {
            change(key, -taken);
        }
        return taken;
    }

    /** How many shares of a security an account has pledged. */
    public long shares(Account account, String security) {
        return shares.entrySet().stream()
                .filter(entry -> entry.getKey().account == account
                        && security(entry.getKey()).equals(security))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    /** Frees an account's shares, has them moved, and pledges them again for the account that now has its calls. */
    public void port(Account from, Account to, Runnable moveShares) {
        SortedMap<Key, Long> ported = new TreeMap<>(shares);
        ported.keySet().removeIf(key -> key.account != from);
        ported.forEach((key, pledged) -> pledge(key, -pledged));
        moveShares.run();
        ported.forEach((key, pledged) -> pledge(new Key(to, key.series), pledged));
    }

    /** At a close, frees the shares whose calls have been bought back or have expired. */
    public void releaseUnneeded() {
        new TreeMap<>(shares)
                .forEach((key, pledged) ->
                        pledge(key, Math.min(contracts(key), shorts(key)) * key.series.wholeShares() - pledged));
    }

    public void write(StateWriter out) {
        out.each(
                shares.entrySet(),
                entry -> out.number(entry.getKey().account.number())
                        .number(entry.getKey().series.number())
                        .number(entry.getValue()));
    }

    /** The lodged assets have been read. */
    public void read(StateReader in) {
        in.each(() -> pledge(
                new Key(
                        market.accounts.accounts().get(in.smallNumber()),
                        market.listings.series().get(in.smallNumber())),
                in.number()));
    }
}
