package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.CashKind;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.collateral.Posting;
import io.novate.engine.defaults.Estate;
import io.novate.engine.defaults.Losses;
import io.novate.engine.handlers.collateral.CollateralHandler;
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
 * Plans to turn one of a defaulter's estates into cash in the reserve fund's currency, as far as is needed
 * to pay a debt. Other currencies are converted at the latest rate, and lodged assets are sold at their value after the
 * haircut.
 */
final class CollateralLiquidation {
    final List<Posting> postings = new ArrayList<>();
    private final Map<Asset, Long> sold = new LinkedHashMap<>();
    final Estate estate;

    private final Market market;
    private final Currency currency;
    private final ExchangeRates rates;
    private final Map<Currency, Long> foreignCash = new LinkedHashMap<>();
    private final long loss;
    private final long notGuaranteed;
    private long balance;

    /** Starts the plan: charges the costs, and converts every debt in another currency into the fund's currency. */
    CollateralLiquidation(Market market, Estate estate, long costs) {
        this.market = market;
        this.estate = estate;
        currency = market.fund.currency();
        rates = market.listings.exchangeRates();
        post(CashKind.DEFAULT_COSTS, -costs);
        long lost = costs;
        long charges = 0;
        for (Map.Entry<Currency, Long> held : estate.cash().entrySet()) {
            Currency from = held.getKey();
            long cash = held.getValue();
            Losses.Loss counted = estate.losses().getOrDefault(from, Losses.Loss.NONE);
            lost = Math.addExact(lost, inFundCurrency(counted.total(), from));
            charges = Math.addExact(charges, inFundCurrency(counted.notGuaranteed(), from));
            if (from.equals(currency)) {
                balance = Math.addExact(balance, cash);
            } else if (cash < 0) {
                convert(cash, from);
            } else if (cash > 0) {
                foreignCash.put(from, cash);
            }
        }
        loss = Math.max(Math.max(0, lost), debt() - market.rules().defaults().setOffAgainstDebt(foreignCash));
        notGuaranteed = charges;
    }

    /** Returns the fines, fees and damages among the losses, which the reserve fund may not pay. */
    long notGuaranteed() {
        return notGuaranteed;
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
        postings.add(new Posting(estate.owner(), estate.client(), kind, currency, amount));
        balance = Math.addExact(balance, amount);
    }

    /**
     * Converts other currencies, and then sells assets, until the balance reaches the wanted amount or nothing is left.
     * Call it only once. */
    void raise(long wanted) {
        foreignCash.forEach((from, cash) -> {
            if (balance < wanted) {
                convert(Math.min(cash, neededToRaise(Math.subtractExact(wanted, balance), from)), from);
            }
        });
        estate.units().forEach((asset, units) -> {
            if (balance < wanted && asset.exactValue(units, rates).signum() > 0) {
                sell(asset, units, Math.subtractExact(wanted, balance));
            }
        });
    }

    private void sell(Asset asset, long held, long wanted) {
        asset.checkFresh(rates, market.days);
        long units = asset.unitsToRaise(neededToRaise(wanted, asset.covers()), held, rates);
        sold.put(asset, units);
        post(CashKind.COLLATERAL_SALE, inFundCurrency(asset.value(units, rates), asset.covers()));
    }

    /** Takes the assets that the plan sells out of the collateral account. */
    void removeSold(Command command) {
        Account client = estate.client();
        sold.forEach((asset, units) -> {
            if (client != null) {
                market.clientMoney.lodge(client, CollateralItem.of(asset), -units);
            }
            new CollateralHandler(market).lodge(command, estate.owner(), asset, -units);
        });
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
        postings.add(new Posting(estate.owner(), estate.client(), CashKind.CONVERSION, from, -cash));
        post(CashKind.CONVERSION, inFundCurrency(cash, from));
    }

    private long inFundCurrency(long amount, Currency from) {
        if (amount != 0) {
            rates.checkFresh(from, currency, market.days);
        }
        return rates.convert(amount, from, currency).longValueExact();
    }
}
