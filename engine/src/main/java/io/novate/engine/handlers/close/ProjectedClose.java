package io.novate.engine.handlers.close;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.CashKind;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Exact;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.handlers.booking.DailyCharges;
import io.novate.engine.handlers.booking.DayCash;
import io.novate.engine.handlers.delivery.StockSettlementHandler;
import io.novate.engine.handlers.delivery.VaultHandler;
import io.novate.engine.handlers.margin.WhatIfHandler;
import io.novate.engine.handlers.options.ExerciseRun;
import io.novate.engine.handlers.positions.OffsetHandler;
import io.novate.engine.margin.ContractRisk;
import io.novate.engine.margin.GrossMargin;
import io.novate.engine.margin.Margins;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Layer;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the next close would post to one collateral account, and require of it, at the latest prices. It allows for
 * charges, exercise, expiry and sweeps, but not for assignment, delivery matching or new additional margin. It changes
 * nothing.
 */
final class ProjectedClose {
    private final Market market;
    private final Positions positions;
    private final CollateralAccount owner;
    private final int date;
    private final DayCash charges;
    /** The day's variation on futures that have never had a price, which the balance's accrued amount leaves out. */
    private final Map<Currency, Long> unpriced = new HashMap<>();

    private final Map<Currency, Long> requirementRise = new HashMap<>();
    private final Map<Series, Long> lastTradePrices = new HashMap<>();
    /**
     * The longs and shorts that would be left. A null account is a sink or omnibus account that the close would open.
     */
    private final Map<Key, long[]> left = new LinkedHashMap<>();

    private final Set<Account> changedHosts = new HashSet<>();
    private boolean complete = true;

    private record Key(@Nullable Account account, Series series) {}

    ProjectedClose(Market market, CollateralAccount owner) {
        this.market = market;
        this.positions = market.positions;
        this.owner = owner;
        this.charges = new DayCash(positions);
        boolean open = market.days.today() != BusinessDays.NONE;
        date = open || market.days.lastClosed() == BusinessDays.NONE
                ? market.days.today()
                : market.holidays.nextBusinessDay(market.days.lastClosed());
        for (int row : positions.ordered(
                positions.all().filter(any -> positions.oneIfInUse(any) == 1 && isOwners(positions.account(any))))) {
            addUnpriced(row);
            addPosition(row);
        }
        if (open) {
            addCharges();
        }
        complete &= !hasUnvaluedDealings();
        remarginChangedPortfolios();
    }

    private boolean isOwners(Account account) {
        return account.member() == owner.member() && account.side() == owner.side();
    }

    /** Without an exchange rate, contracts that were bought and sold again leave no sign of their gain or loss. */
    private boolean hasUnvaluedDealings() {
        return market.listings.series().all().stream()
                .filter(series -> !series.product().canBeValued() && series.wasTradedOn(date))
                .anyMatch(series -> market.trades
                                .in(date, series)
                                .anyMatch(trade -> isOwners(trade.buyer().account())
                                        || isOwners(trade.seller().account()))
                        || market.bookings.all().stream()
                                .anyMatch(booking -> booking.series() == series && isOwners(booking.account())));
    }

    /** False if a price or rate that the figures need has never been given. */
    boolean isComplete() {
        return complete;
    }

    long requirement(CollateralBalance balance) {
        return balance.requirement() + requirementRise.getOrDefault(balance.currency(), 0L);
    }

    /** The net loss and net charges that the close would post, as a negative amount. A net gain counts as zero. */
    long losses(CollateralBalance balance) {
        long marks = Exact.saturatedSum(balance.accrued(), unpriced.getOrDefault(balance.currency(), 0L));
        long charged = charges.postings().stream()
                .filter(posting ->
                        posting.owner().equals(owner) && posting.currency().equals(balance.currency()))
                .mapToLong(Posting::amount)
                .reduce(0, Exact::saturatedSum);
        return Exact.saturatedSum(Math.min(0, marks), Math.min(0, charged));
    }

    /** The latest price of a future that has had no other is that of its last trade. */
    private void addUnpriced(int row) {
        Series series = positions.series(row);
        complete &= series.product().canBeValued();
        if (!series.isOption() && !series.settlement().isKnown() && complete) {
            long price = lastTradePrices.computeIfAbsent(
                    series,
                    any -> market.trades
                            .in(date, series)
                            .filter(trade -> !market.histories.isCancelled(date, trade.id()))
                            .reduce((earlier, later) -> later)
                            .map(ClearedTrade::price)
                            .orElse(0L));
            unpriced.merge(
                    series.currency(),
                    Math.subtractExact(
                            Math.multiplyExact(positions.net(row), series.value(price)), positions.basis(row)),
                    Math::addExact);
        }
    }

    private void addPosition(int row) {
        Account account = positions.account(row);
        Series series = positions.series(row);
        long exercised = positions.layer(row) == Layer.DAY ? exercise(row) : 0;
        if (series.expiresBy(date)) {
            changedHosts.add(account.host());
            return;
        }
        if (exercised > 0) {
            changedHosts.add(account.host());
        }
        if (positions.layer(row) == Layer.DAY && series.hasValue() && market.days.today() != BusinessDays.NONE) {
            new DailyCharges(market).addDeferredCharge(charges, row);
        }
        complete &= series.hasValue()
                || positions.net(row) == 0
                || !series.deferredCharge().isFor(date);
        long offset = positions.layer(row) == Layer.DAY ? OffsetHandler.automatic(market, row) : 0;
        long longs = positions.longQty(row) - offset - exercised;
        long shorts = positions.shortQty(row) - offset;
        if (account.type() == AccountType.DAILY) {
            sweep(account, AccountType.SINK, series, longs, shorts);
        } else if (account.terms().longOnly() && shorts != 0) {
            keep(account, series, longs, 0);
            sweep(account, AccountType.OMNIBUS_CLIENT, series, 0, shorts);
        } else {
            keep(account, series, longs, shorts);
        }
    }

    /** Automatic exercise only brings a gain. A request is honoured even out of the money, where the holder pays. */
    private long exercise(int row) {
        Series series = positions.series(row);
        long requested = series.isOption() ? ExerciseRun.requested(market, row) : 0;
        if (requested > 0) {
            complete &= series.underlyingPrice().isKnown();
            charges.add(
                    row,
                    CashKind.EXERCISE,
                    complete
                            ? Math.multiplyExact(
                                    requested,
                                    ExerciseRun.exerciseValue(
                                            series, series.underlyingPrice().price()))
                            : 0);
        }
        return requested;
    }

    private void sweep(Account from, AccountType type, Series series, long longs, long shorts) {
        // Contracts that offset others where they are will be margined by themselves after the sweep.
        complete &= (longs == 0 && shorts == 0) || market.model.of(series).isComplete();
        Account to = owner.member().own(type);
        changedHosts.add(from.host());
        if (to != null) {
            changedHosts.add(to);
        }
        keep(to, series, longs, shorts);
    }

    private void keep(@Nullable Account account, Series series, long longs, long shorts) {
        long[] sides = left.computeIfAbsent(new Key(account, series), key -> new long[2]);
        sides[0] += longs;
        sides[1] += shorts;
    }

    private void addCharges() {
        new DailyCharges(market).addFees(charges, this::isOwners);
        market.bookings
                .all()
                .forEach(booking -> charges.add(
                        booking.account(), booking.series().currency(), CashKind.RESIDUE, booking.residue()));
        new VaultHandler(market).addStorageFees(charges);
        new StockSettlementHandler(market).addLateCharges(charges);
    }

    private void remarginChangedPortfolios() {
        Margins margins =
                WhatIfHandler.emptyMargins(market, new Positions(market.accounts.accounts(), market.listings.series()));
        left.forEach((key, sides) -> {
            Account account = key.account;
            ContractRisk risk = market.model.of(key.series);
            if (account == null) {
                requirementRise.merge(
                        key.series.currency(), GrossMargin.requirement(risk, sides[0], sides[1]), Long::sum);
            } else if (changedHosts.contains(account.host())) {
                margins.book(
                        margins.findOrOpen(account, key.series),
                        risk,
                        GrossMargin.held(sides[0], sides[1]),
                        GrossMargin.held(sides[1], sides[0]),
                        0);
            }
        });
        List<Currency> currencies = market.listings.products().all().stream()
                .map(Product::currency)
                .distinct()
                .toList();
        for (Account host : changedHosts) {
            for (Currency currency : currencies) {
                long now = market.margins.requirement(market.margins.portfolio(host, currency))
                        - market.additional.of(new Portfolio(host, currency)).total();
                requirementRise.merge(
                        currency, margins.requirement(margins.portfolio(host, currency)) - now, Long::sum);
            }
        }
    }
}
