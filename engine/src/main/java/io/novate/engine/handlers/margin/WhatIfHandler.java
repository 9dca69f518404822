package io.novate.engine.handlers.margin;

import io.novate.codecs.sbe.Effect;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.WhatIfAnsweredEncoder;
import io.novate.codecs.sbe.WhatIfDecoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralBalances;
import io.novate.engine.margin.AdditionalMargins;
import io.novate.engine.margin.GrossMargin;
import io.novate.engine.margin.Margins;
import io.novate.engine.margin.OverflowGuard;
import io.novate.engine.margin.PositionLimits;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Layer;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Answers what some trades would do to an account's margin, on a copy of its positions. Nothing is changed. */
public final class WhatIfHandler {
    private final Market market;

    /**
     * A portfolio's requirement before and after the trades, and its collateral account's shortfall after them. Amounts
     * are in minor units.
     */
    public record Outcome(Currency currency, long before, long after, long shortfall, boolean complete) {}

    public WhatIfHandler(Market market) {
        this.market = market;
    }

    /** Answers with the requirement and the shortfall that the account would have after the given trades. */
    public void onWhatIf(WhatIfDecoder question, Command command) {
        Outcome outcome = ask(
                market.accounts.account(question.account(), command),
                List.of(question.series().split(",", -1)),
                Fixed.each(question.qty(), 0, "qty"),
                question.effect() == Effect.CLOSE);
        Currency currency = outcome.currency;
        command.commit();
        command.markAsUnchanged();
        WhatIfAnsweredEncoder answer = command.answers().add(new WhatIfAnsweredEncoder());
        answer.number(command.record().number())
                .sequence(command.record().sequence())
                .duplicate(YesNo.NO)
                .currency(currency.code())
                .complete(Command.yesNo(outcome.complete));
        currency.put(outcome.before, answer.before());
        currency.put(outcome.after, answer.after());
        currency.put(outcome.shortfall, answer.shortfall());
    }

    public Outcome ask(Account account, List<String> named, long[] quantities, boolean closing) {
        List<Series> series = named.stream().map(market.listings::unsettled).toList();
        Currency currency = series.get(0).currency();
        if (quantities.length != series.size()
                || series.stream().anyMatch(any -> !any.currency().equals(currency))) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "give one qty for each series, and series of one currency");
        }
        checkNoOverflow(series, quantities);

        Positions positions = new Positions(market.accounts.accounts(), market.listings.series());
        Margins margins = emptyMargins(market, positions);
        List<Account> marginedTogether = account.isShared()
                ? account.member().accounts().stream()
                        .filter(any -> any.host() == account.host())
                        .toList()
                : List.of(account);
        for (Account held : marginedTogether) {
            market.listings.series().all().stream()
                    .filter(listed -> listed.currency().equals(currency))
                    .forEach(listed -> copyPosition(margins, held, listed));
        }
        boolean closes = !account.isKeptGross() || closing;
        for (int i = 0; i < quantities.length; i++) {
            bookOnCopy(positions, margins, account, series.get(i), quantities[i], closes);
        }
        int portfolio = margins.portfolio(account.host(), currency);
        long additional =
                market.additional.of(Portfolio.margining(account, currency)).total();
        return outcome(
                account.host(), currency, margins.requirement(portfolio) + additional, margins.isComplete(portfolio));
    }

    private void copyPosition(Margins margins, Account account, Series series) {
        int[] rows = Stream.of(Layer.values())
                .mapToInt(layer -> market.positions.find(account, series, layer))
                .toArray();
        long longQty = Arrays.stream(rows).mapToLong(market.positions::longQty).sum();
        long shortQty =
                Arrays.stream(rows).mapToLong(market.positions::shortQty).sum();
        if (longQty != 0 || shortQty != 0) {
            margins.book(
                    margins.findOrOpen(account, series),
                    market.model.of(series),
                    GrossMargin.held(longQty, shortQty),
                    GrossMargin.held(shortQty, longQty),
                    0);
        }
    }

    /**
     * Rejects trades that together come near the market's overflow limits, because sums on the copy are not checked for
     * overflow.
     */
    private void checkNoOverflow(List<Series> series, long[] quantities) {
        long money = 0;
        long delta = 0;
        for (int i = 0; i < quantities.length; i++) {
            long qty = Fixed.quantity(Math.abs(quantities[i]));
            money = Math.addExact(money, Math.multiplyExact(qty, market.model.of(series.get(i)).moneyWeight));
            delta = Math.addExact(delta, Math.multiplyExact(qty, market.model.of(series.get(i)).deltaWeight));
        }
        OverflowGuard.checkQuestion(series.get(0).currency(), money, delta);
    }

    private void bookOnCopy(
            Positions positions, Margins margins, Account account, Series series, long qty, boolean closes) {
        int position = margins.findOrOpen(account, series);
        long opposite = qty > 0 ? positions.shortQty(position) : positions.longQty(position);
        long closed = closes ? Math.min(Math.abs(qty), opposite) : 0;
        long opened = Math.abs(qty) - closed;
        margins.book(position, market.model.of(series), qty > 0 ? opened : -closed, qty > 0 ? -closed : opened, 0);
    }

    private Outcome outcome(Account account, Currency currency, long after, boolean complete) {
        long before = market.margins.requirement(market.margins.portfolio(account, currency));
        CollateralBalance balance = market.balances.of(account.member(), account.side(), currency);
        return new Outcome(
                currency,
                before,
                after,
                balance.shortfallAt(balance.requirement() - before + after, market.rulebook),
                complete);
    }

    /** Margin totals under the market's parameters, for positions that are not the market's. */
    public static Margins emptyMargins(Market market, Positions positions) {
        return new Margins(
                positions,
                market.model,
                market.credits,
                new CollateralBalances(),
                new AdditionalMargins(),
                new PositionLimits(market.days, market.accounts.accounts(), market.listings.products()));
    }
}
