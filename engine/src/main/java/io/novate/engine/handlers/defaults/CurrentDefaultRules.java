package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.collateral.ClientStake;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.defaults.Default;
import io.novate.engine.defaults.Estate;
import io.novate.engine.defaults.Losses;
import io.novate.engine.defaults.Survivor;
import io.novate.engine.margin.Charges;
import io.novate.engine.market.DefaultRules;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.ExchangeRates;
import io.novate.engine.reservefund.ReserveFund;
import io.novate.engine.rulebook.Parameter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Strikes a default's accounts when it is declared, and keeps each client's money that client's own. */
public final class CurrentDefaultRules implements DefaultRules {
    private final Market market;

    public CurrentDefaultRules(Market market) {
        this.market = market;
    }

    @Override
    public void onDeclared(Default declared) {
        declared.declaration()
                .fix(Survivor.of(market.fund, market.rulebook), ClientNeeds.of(market, declared.member()), periodEnd());
        share(declared);
    }

    /** A default joins the capped period that is running, or else starts one. */
    private int periodEnd() {
        long days = market.rulebook.get(Parameter.ASSESSMENT_PERIOD_DAYS);
        int today = market.days.current();
        return market.defaults.all().stream()
                .mapToInt(earlier -> earlier.declaration().periodEnd())
                .filter(end -> end >= market.days.firstUnsettled())
                .findAny()
                .orElse(days == 0 ? BusinessDays.NONE : market.holidays.businessDaysAfter(today, days));
    }

    /** Takes over version 1's count of losses, and strikes the accounts of the defaults that it left open. */
    public void onRulesUpgraded() {
        for (CollateralBalance balance : market.balances.all()) {
            if (market.defaults.lost(balance) != 0) {
                market.losses.add(
                        balance.owner(),
                        null,
                        balance.currency(),
                        new Losses.Loss(market.defaults.lost(balance), 0, 0));
            }
        }
        market.defaults.forgetLossesExcept(Set.of());
        market.defaults.open().forEach(this::onDeclared);
    }

    private void share(Default declared) {
        ClientPool pool = new ClientPool(market, declared.member());
        pool.share(declared.declaration().needs(), true);
        pool.apply();
    }

    /** Shares collateral that comes later and names no account, and keeps each client's accounts set off. */
    @Override
    public void afterCommand() {
        for (Default declared : market.defaults.open()) {
            Collection<Long> unnamed =
                    market.clientMoney.unnamed(declared.member()).values();
            // A debt from before an upgrade names nobody. Sharing it again would only move its rounding about.
            boolean sharable = !unnamed.isEmpty() && unnamed.stream().allMatch(units -> units > 0);
            if (sharable
                    && declared.declaration().needs().keySet().stream()
                            .anyMatch(owner ->
                                    owner.account().isOpen() && owner.account().member() == declared.member())) {
                share(declared);
            }
            if (declared.member().accounts().stream()
                    .anyMatch(account -> account.side() == Side.CLIENT && account.isShared())) {
                ClientPool pool = new ClientPool(market, declared.member());
                pool.setOffSharedAccounts();
                pool.apply();
            }
        }
    }

    @Override
    public void forgetLossesMet() {
        Set<Member> owing = market.defaults.owing(market.calls);
        market.balances.all().stream()
                .filter(balance -> balance.cash() < 0)
                .forEach(balance -> owing.add(balance.member()));
        List<Runnable> kept = new ArrayList<>();
        market.accounts.members().all().stream()
                .filter(member -> !owing.contains(member))
                .forEach(member -> keepUnpaidCharges(member, kept));
        market.losses.forgetExcept(owing);
        kept.forEach(Runnable::run);
    }

    /** A client's fine has not been paid just because other clients' money keeps their collateral account in credit. */
    private void keepUnpaidCharges(Member member, List<Runnable> kept) {
        Map<CollateralItem, Long> unnamed = market.clientMoney.unnamed(member);
        for (ClientStake stake : market.clientMoney.of(member)) {
            long debt = -Exact.saturatedSum(stake.total(), Math.max(0, unnamed.getOrDefault(stake.item(), 0L)));
            if (stake.item().isCash() && debt > 0) {
                Currency currency = Currency.of(stake.item().id());
                Losses.Loss unpaid = market.losses.unpaid(stake.account(), currency, debt);
                if (!unpaid.equals(Losses.Loss.NONE)) {
                    kept.add(() -> market.losses.add(
                            CollateralAccount.of(stake.account()), stake.account(), currency, unpaid));
                }
            }
        }
    }

    @Override
    public void port(Command command, Account from, Account to, OptionalLong share) {
        new CurrentPorting(market).port(command, from, to, share);
        share.ifPresent(stated -> share(market.defaults.requireOpen(from.member())));
    }

    @Override
    public boolean checkClientCanPay(Account account, Currency currency, long amount) {
        if (account.side() == Side.HOUSE || !market.defaults.isOpen(account.member())) {
            return false;
        }
        Portfolio portfolio = Portfolio.margining(account, currency);
        long margin = market.margins.requirement(market.margins.portfolio(account.host(), currency))
                - market.additional.assessed(portfolio, Charges.Kind.DELIVERY_DEPOSIT);
        ClientPool pool = new ClientPool(market, account.member());
        long cash = market.clientMoney.own(account, CollateralItem.of(currency));
        long worth = Exact.saturatedSum(
                pool.value(pool.of(account), currency), Math.min(0, ClientNeeds.unposted(market, account, currency)));
        long spare = Math.max(0, Math.min(cash, Exact.saturatedSum(worth, -margin)));
        if (spare < amount) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_COLLATERAL,
                    account + " has only " + currency.text(spare)
                            + " of its own to spare; deposit more for that account,"
                            + " port it, or use report-default");
        }
        return true;
    }

    @Override
    public void settleWithPorted(Command command) {
        market.defaults
                .open()
                .forEach(declared -> new CurrentPorting(market).settleAfterClose(command, declared.member()));
    }

    @Override
    public boolean hasUnpostedCash(Member defaulter) {
        List<Currency> currencies = MemberCurrencies.of(market, defaulter);
        return defaulter.accounts().stream()
                .anyMatch(account -> currencies.stream()
                        .anyMatch(currency -> ClientNeeds.dueAtClose(market, account, currency) != 0));
    }

    @Override
    public long clientCash(Account account, Currency currency) {
        return Exact.saturatedSum(
                market.clientMoney.own(account, CollateralItem.of(currency)),
                Math.min(0, ClientNeeds.dueAtClose(market, account, currency)));
    }

    @Override
    public long clientSpare(Account account, Currency currency) {
        ClientPool pool = new ClientPool(market, account.member());
        long worth = Math.max(0, pool.value(pool.unnamed(), currency));
        long unposted = 0;
        for (Account same : ClientPool.sameClient(account)) {
            worth = Exact.saturatedSum(worth, pool.value(pool.of(same), currency));
            unposted = Exact.saturatedSum(unposted, ClientNeeds.unposted(market, same, currency));
        }
        long loss = market.rulebook.isEnabled(Parameter.WITHHOLD_LOSSES) ? Math.min(0, unposted) : 0;
        long margin = market.margins.requirement(market.margins.portfolio(account.host(), currency));
        return Exact.saturatedSum(Exact.saturatedSum(worth, loss), -margin);
    }

    @Override
    public long otherDebts(Member defaulter, Currency currency) {
        ClientPool pool = new ClientPool(market, defaulter);
        ExchangeRates rates = market.listings.exchangeRates();
        long debts = 0;
        for (Currency owed : MemberCurrencies.of(market, defaulter)) {
            long debt = Exact.saturatedSum(
                    pool.debts(owed),
                    owed.equals(currency)
                            ? 0
                            : market.balances.of(defaulter, Side.HOUSE, owed).debt());
            if (debt > 0
                    && !owed.equals(currency)
                    && !rates.rate(owed, currency).isKnown()) {
                // A debt that cannot be valued may need all of the cash.
                return Long.MAX_VALUE;
            }
            debts = debt == 0 ? debts : ReserveFund.sum(debts, ReserveFund.capped(rates.convert(debt, owed, currency)));
        }
        return debts;
    }

    @Override
    public long borrowedFromClients(Account account, Currency currency) {
        if (account.side() == Side.HOUSE) {
            return 0;
        }
        ClientPool pool = new ClientPool(market, account.member());
        long worth = Exact.saturatedSum(
                pool.value(pool.of(account), currency), Math.max(0, pool.value(pool.unnamed(), currency)));
        long lost = market.losses
                .of(CollateralAccount.of(account), account, currency)
                .total();
        return Math.max(0, -Exact.saturatedSum(worth, Math.max(0, lost)));
    }

    @Override
    public void onDamagesAdvanced(Account payer, Currency currency, long amount) {
        market.losses.advance(payer, currency, amount);
    }

    @Override
    public Estate houseEstate(Member defaulter) {
        CollateralAccount owner = new CollateralAccount(defaulter, Side.HOUSE);
        Estate estate = Estate.whole(owner, market.balances, market.pledges, balance -> Losses.Loss.NONE);
        for (Currency currency : MemberCurrencies.of(market, defaulter)) {
            estate.cash().putIfAbsent(currency, 0L);
            estate.losses().put(currency, market.losses.of(owner, null, currency));
        }
        return estate;
    }

    @Override
    public List<Estate> clientEstates(Member defaulter) {
        ClientPool pool = new ClientPool(market, defaulter);
        List<Estate> estates = new ArrayList<>();
        defaulter.accounts().stream()
                .filter(account -> account.side() == Side.CLIENT)
                .forEach(account -> estates.add(estate(pool, defaulter, account)));
        estates.add(estate(pool, defaulter, null));
        return estates;
    }

    /** A ported client has taken its losses with it, so they are no part of the default. */
    private Estate estate(ClientPool pool, Member defaulter, @Nullable Account client) {
        Estate estate = Estate.empty(new CollateralAccount(defaulter, Side.CLIENT), client);
        boolean ported = client != null && client.orSuccessor().member() != defaulter;
        for (Currency currency : MemberCurrencies.of(market, defaulter)) {
            estate.cash().put(currency, 0L);
            estate.losses()
                    .put(currency, ported ? Losses.Loss.NONE : market.losses.of(estate.owner(), client, currency));
        }
        (client == null ? pool.unnamed() : pool.of(client)).forEach((item, units) -> {
            if (item.isCash()) {
                estate.cash().put(pool.covers(item), units);
            } else {
                estate.units().put(pool.asset(item), units);
            }
        });
        return estate;
    }

    @Override
    public long setOffAgainstDebt(Map<Currency, Long> otherCash) {
        return otherCash.entrySet().stream()
                .mapToLong(cash -> ReserveFund.capped(market.listings
                        .exchangeRates()
                        .convert(cash.getValue(), cash.getKey(), market.fund.currency())))
                .reduce(0, ReserveFund::sum);
    }

    @Override
    public void checkGoodsSold(Estate estate) {
        for (Account account : estate.owner().member().accounts()) {
            boolean answers =
                    estate.owner().side() == Side.HOUSE ? account.side() == Side.HOUSE : account == estate.client();
            if (answers && market.vault.holdsFor(account)) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE,
                        account + " has goods in a vault, which must pay before anyone else; use sell-goods");
            }
        }
    }

    /** A survivor that has since defaulted keeps what it has for its own default. */
    @Override
    public List<Survivor> survivors(Default declared) {
        return declared.declaration().survivors().stream()
                .filter(survivor -> !survivor.member().isInDefault())
                .map(survivor -> new Survivor(
                        survivor.member(),
                        Math.min(survivor.contribution(), market.fund.value(market.fund.of(survivor.member()))),
                        Math.min(survivor.cap(), leftInPeriod(declared, survivor.member()))))
                .toList();
    }

    /** Within a capped period, the cap of the member's first default there is for all of its defaults together. */
    private long leftInPeriod(Default declared, Member member) {
        int end = declared.declaration().periodEnd();
        List<Default> period = market.defaults.all().stream()
                .filter(any -> end != BusinessDays.NONE && any.declaration().periodEnd() == end)
                .toList();
        long cap = period.stream()
                .flatMap(any -> any.declaration().survivor(member).stream())
                .mapToLong(Survivor::cap)
                .findFirst()
                .orElse(Long.MAX_VALUE);
        return Math.max(
                0, cap - period.stream().mapToLong(any -> any.assessed(member)).sum());
    }

    /** A penalty follows a ported client, and cannot add to a default that has been settled. */
    @Override
    public Account penalised(Account trader, long penalty) {
        Account payer = trader.orSuccessor().member() == trader.member() ? trader : trader.orSuccessor();
        if (penalty > 0) {
            market.defaults.checkNotSettled(payer.member());
        }
        return payer;
    }
}
