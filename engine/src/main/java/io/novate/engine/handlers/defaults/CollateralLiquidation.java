package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Side;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.Pledges;
import io.novate.engine.collateral.Posting;
import io.novate.engine.defaults.Default;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.ExchangeRates;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Plans to turn one of a defaulter's collateral accounts into cash in the reserve fund's currency, as far as is needed
 * to pay a debt. Other currencies are converted at the latest rate, and lodged assets are sold at their value after the
 * haircut.
 */
final class CollateralLiquidation {
    final List<Posting> postings = new ArrayList<>();
    final Map<Asset, Long> sold = new LinkedHashMap<>();
    final CollateralAccount owner;

    private final Market market;
    private final Currency currency;
    private final ExchangeRates rates;
    private final Map<Currency, Long> foreignCash = new LinkedHashMap<>();
    private final long loss;
    private long balance;

    /** Starts the plan: charges the costs, and converts every debt in another currency into the fund's currency. */
    CollateralLiquidation(Market market, Default declared, Side side, long costs) {
        this.market = market;
        owner = new CollateralAccount(declared.member(), side);
        currency = market.fund.currency();
        rates = market.listings.exchangeRates();
        post(CashKind.DEFAULT_COSTS, -costs);
        long lost = costs;
        for (CollateralBalance held : market.balances
                .of(owner.member())
                .filter(any -> any.owner().equals(owner))
                .toList()) {
            lost = Math.addExact(lost, inFundCurrency(market.defaults.lost(held), held.currency()));
            if (held.currency().equals(currency)) {
                balance = Math.addExact(balance, held.cash());
            } else if (held.cash() < 0) {
                convert(held.cash(), held.currency());
            } else if (held.cash() > 0) {
                foreignCash.put(held.currency(), held.cash());
            }
        }
        loss = Math.max(lost, debt());
    }

    /** Returns all that the collateral account has lost, including losses that its own cash has already paid. */
    long loss() {
        return loss;
    }

    long debt() {
        return Math.max(0, -balance);
    }

    long surplus() {
        return Math.max(0, balance);
    }

    void post(CashKind kind, long amount) {
        postings.add(new Posting(owner, null, kind, currency, amount));
        balance = Math.addExact(balance, amount);
    }

    /**
     * Converts other currencies, and then sells assets, until the balance reaches the wanted amount or nothing is left.
     */
    void raise(long wanted) {
        foreignCash.forEach((from, cash) -> {
            if (balance < wanted) {
                convert(Math.min(cash, neededToRaise(Math.subtractExact(wanted, balance), from)), from);
            }
        });
        for (Pledges.Pledge pledge : market.pledges.of(owner).toList()) {
            if (balance < wanted
                    && pledge.asset().exactValue(pledge.units(), rates).signum() > 0) {
                sell(pledge, Math.subtractExact(wanted, balance));
            }
        }
    }

    private void sell(Pledges.Pledge pledge, long wanted) {
        Asset asset = pledge.asset();
        asset.checkFresh(rates, market.days);
        long units = asset.unitsToRaise(
                neededToRaise(wanted, asset.covers()), market.pledges.free(owner, asset.id()), rates);
        sold.put(asset, units);
        post(CashKind.COLLATERAL_SALE, inFundCurrency(asset.value(units, rates), asset.covers()));
    }

    /** Returns how much of another currency is needed to raise an amount in the fund's currency. */
    private long neededToRaise(long amount, Currency from) {
        rates.checkFresh(from, currency, market.days);
        return currency.amount(amount)
                .divide(Fixed.decimal(rates.rate(from, currency).price()), from.decimals(), RoundingMode.UP)
                .unscaledValue()
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    private void convert(long cash, Currency from) {
        postings.add(new Posting(owner, null, CashKind.CONVERSION, from, -cash));
        post(CashKind.CONVERSION, inFundCurrency(cash, from));
    }

    private long inFundCurrency(long amount, Currency from) {
        if (amount != 0) {
            rates.checkFresh(from, currency, market.days);
        }
        return rates.convert(amount, from, currency).longValueExact();
    }
}
