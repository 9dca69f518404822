package io.novate.engine.collateral;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Currency;
import io.novate.engine.products.ExchangeRates;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The securities and foreign cash that each collateral account has lodged, and what they count for. */
public final class Pledges {
    /** The most that one collateral account may lodge against one currency, in minor units after haircuts. */
    private static final long VALUE_LIMIT = 2_000_000_000_000_000_000L;

    private final SortedMap<String, Asset> assets = new TreeMap<>();
    private final SortedMap<CollateralAccount, SortedMap<String, Long>> lodged = new TreeMap<>(CollateralAccount.ORDER);
    /**
     * The units, by collateral account and asset, that cover short calls or their settlement and so do not count
     * towards margin. Snapshots omit this map: covered calls and stock obligations earmark their units again on a
     * restore.
     */
    private final Map<List<Object>, Long> earmarked = new HashMap<>();

    private final CollateralBalances balances;
    private final ExchangeRates rates;
    private final BusinessDays days;

    /** One account's units of one asset. */
    public record Pledge(CollateralAccount owner, Asset asset, long units) {}

    public Pledges(CollateralBalances balances, ExchangeRates rates, BusinessDays days) {
        this.balances = balances;
        this.rates = rates;
        this.days = days;
    }

    public @Nullable Asset asset(String id) {
        return assets.get(id);
    }

    /** Adds or replaces an eligible asset. A null asset removes it. */
    public void asset(String id, @Nullable Asset asset) {
        assets.compute(id, (key, old) -> asset);
    }

    public long units(CollateralAccount owner, Asset asset) {
        return lodged.getOrDefault(owner, Collections.emptySortedMap()).getOrDefault(asset.id(), 0L);
    }

    /** Returns how many lodged units are not earmarked for covered calls or their settlement. */
    public long free(CollateralAccount owner, String asset) {
        return lodged.getOrDefault(owner, Collections.emptySortedMap()).getOrDefault(asset, 0L)
                - earmarked.getOrDefault(List.of(owner, asset), 0L);
    }

    /** Earmarks lodged units, so that they stop counting towards margin. A negative number releases them. */
    public void earmark(CollateralAccount owner, String asset, long units) {
        if (units != 0) {
            earmarked.merge(List.of(owner, asset), units, Long::sum);
            revalue(balances.of(owner, requireNonNull(assets.get(asset)).covers()));
        }
    }

    /** Sets the units that an account has lodged. The caller must then call {@link #revalue(CollateralBalance)}. */
    public void units(CollateralAccount owner, Asset asset, long units) {
        SortedMap<String, Long> held = lodged.computeIfAbsent(owner, key -> new TreeMap<>());
        held.compute(asset.id(), (id, old) -> units == 0 ? null : units);
        lodged.remove(owner, Map.of());
    }

    /** Every holding, by collateral account and asset. */
    public Stream<Pledge> all() {
        return lodged.keySet().stream().flatMap(this::of);
    }

    public Stream<Pledge> of(CollateralAccount owner) {
        return lodged.getOrDefault(owner, Collections.emptySortedMap()).entrySet().stream()
                .map(held -> new Pledge(owner, requireNonNull(assets.get(held.getKey())), held.getValue()));
    }

    public List<Pledge> of(Asset asset) {
        return lodged.entrySet().stream()
                .filter(entry -> entry.getValue().containsKey(asset.id()))
                .map(entry -> new Pledge(entry.getKey(), asset, units(entry.getKey(), asset)))
                .toList();
    }

    /**
     * Returns how many units of a holding count towards margin. Earmarked units and units over the concentration limit
     * do not count, and none count while the asset is suspended for a corporate event.
     */
    public long countedUnits(Pledge pledge) {
        return pledge.asset.isSuspendedOn(days.current())
                ? 0
                : Math.min(free(pledge.owner, pledge.asset.id()), pledge.asset.maxUnits());
    }

    public void checkValues() {
        lodged.keySet().forEach(this::checkValues);
    }

    /**
     * Rejects the command if an account's lodged assets are worth more than the limit. Units that do not count today
     * are included, so that opening a later day cannot overflow.
     */
    public void checkValues(CollateralAccount owner) {
        checkRoom(owner, Map.of());
    }

    /** Rejects the command if an account's lodged assets, plus some more units, would be worth more than the limit. */
    public void checkRoom(CollateralAccount owner, Map<Asset, Long> more) {
        Map<Asset, Long> held = new LinkedHashMap<>(more);
        of(owner).forEach(pledge -> held.merge(pledge.asset, pledge.units, Math::addExact));
        Map<Currency, Long> totals = new HashMap<>();
        held.forEach((asset, units) -> {
            Currency covered = asset.covers();
            if (totals.merge(covered, asset.value(units, rates), Math::addExact) > VALUE_LIMIT) {
                throw new CommandRejectedException(
                        Reason.OVERFLOW, "what one account lodges is limited to " + covered.text(VALUE_LIMIT));
            }
        });
    }

    public void revalue() {
        all().map(pledge -> balances.of(pledge.owner, pledge.asset.covers()))
                .distinct()
                .toList()
                .forEach(this::revalue);
    }

    public void revalue(CollateralBalance balance) {
        balance.lodged(value(balance, true), value(balance, false));
    }

    private long value(CollateralBalance balance, boolean cash) {
        return of(balance.owner())
                .filter(pledge -> pledge.asset.covers().equals(balance.currency()) && pledge.asset.isCash() == cash)
                .mapToLong(pledge -> pledge.asset.value(countedUnits(pledge), rates))
                .sum();
    }

    public void write(StateWriter out) {
        out.each(assets.values(), asset -> asset.write(out));
        out.each(all().toList(), pledge -> {
            pledge.owner.write(out);
            out.text(pledge.asset.id()).number(pledge.units);
        });
    }

    public void read(StateReader in, Register<Member> members) {
        in.each(() -> {
            Asset asset = Asset.read(in);
            assets.put(asset.id(), asset);
        });
        in.each(() -> units(CollateralAccount.read(in, members), requireNonNull(assets.get(in.text())), in.number()));
        revalue();
    }
}
