package io.novate.engine.stock;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Register;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.margin.Margins;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Shares pledged against short calls, which SEOCH 1.5.2 names specific securities collateral. Those calls need no
 * margin.
 */
public final class CoveredCalls {
    private final SortedMap<Key, Long> shares = new TreeMap<>(
            Comparator.<Key>comparingInt(key -> key.account.number()).thenComparingInt(key -> key.series.number()));
    private final Positions positions;
    private final Margins margins;
    private final Pledges pledges;

    public CoveredCalls(Positions positions, Margins margins, Pledges pledges) {
        this.positions = positions;
        this.margins = margins;
        this.pledges = pledges;
    }

    /** An account's short calls in one series. */
    public record Key(Account account, Series series) {}

    /** Returns how many of an account's calls in a series its pledged shares could cover. */
    public long contracts(Account account, Series series) {
        return contracts(new Key(account, series));
    }

    /** Pledges more shares against an account's calls or, if the number is negative, frees some. */
    public void pledge(Account account, Series series, long moreShares) {
        pledge(new Key(account, series), moreShares);
    }

    private static String security(Key key) {
        return key.series.product().terms().security();
    }

    private long shorts(Key key) {
        return positions.shortQty(positions.find(key.account, key.series));
    }

    private long contracts(Key key) {
        return key.series.wholeShares() == 0 ? 0 : shares.getOrDefault(key, 0L) / key.series.wholeShares();
    }

    private void pledge(Key key, long more) {
        pledges.earmark(CollateralAccount.of(key.account), security(key), more);
        change(key, more);
    }

    private void change(Key key, long more) {
        shares.merge(key, more, Long::sum);
        shares.remove(key, 0L);
        remargin(key);
    }

    private void remargin(Key key) {
        margins.setCoveredCalls(key.account, key.series, contracts(key));
    }

    /**
     * Applies the covered calls to the margin again. Call it after positions have been compacted, or after a corporate
     * action has changed the number of shares in a contract.
     */
    public void remargin() {
        shares.keySet().forEach(this::remargin);
    }

    /** Returns how many calls each pledge in a product covers. */
    public Map<Key, Long> contractsIn(Product product) {
        Map<Key, Long> covered = new LinkedHashMap<>();
        shares.keySet().stream()
                .filter(key -> key.series.product() == product)
                .forEach(key -> covered.put(key, contracts(key)));
        return covered;
    }

    /**
     * Exchanges the shares that are pledged against a product's calls for new ones. Another product on the same
     * security keeps its contract size until its own corporate action, so until then its pledges must not grow.
     */
    public void exchange(Product product, ShareExchange exchange) {
        new TreeMap<>(shares).forEach((key, pledged) -> {
            long more = security(key).equals(product.terms().security()) ? exchange.of(pledged) - pledged : 0;
            pledge(key, key.series.product() == product ? more : Math.min(0, more));
        });
    }

    /**
     * After a corporate action, makes up from free shares what the rounding of a contract's size has left a pledge
     * short of.
     */
    public void coverAgain(Map<Key, Long> covered) {
        covered.forEach((key, contracts) -> {
            long pledged = shares.getOrDefault(key, 0L);
            long available = pledged + pledges.free(CollateralAccount.of(key.account), security(key));
            long each = key.series.wholeShares();
            pledge(key, each == 0 ? 0 : Math.max(0, Math.min(contracts, available / each) * each - pledged));
        });
        remargin();
    }

    /** Moves up to {@code most} pledged shares to an obligation, and returns how many moved. They stay earmarked. */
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

    /** Returns the products whose calls a collateral account's shares of a security cover. */
    public Stream<Product> products(CollateralAccount owner, String security) {
        return shares.keySet().stream()
                .filter(key -> CollateralAccount.of(key.account).equals(owner)
                        && security(key).equals(security))
                .map(key -> key.series.product());
    }

    /** Ports covered calls: frees an account's shares, runs the move, and pledges them again for the new account. */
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

    /** Restores the covered calls. {@link Pledges} must be restored first. */
    public void read(StateReader in, Register<Account> accounts, Register<Series> listed) {
        in.each(() -> pledge(new Key(accounts.get(in.smallNumber()), listed.get(in.smallNumber())), in.number()));
    }
}
