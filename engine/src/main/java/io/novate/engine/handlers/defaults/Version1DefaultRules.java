package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.defaults.Default;
import io.novate.engine.defaults.Estate;
import io.novate.engine.defaults.Losses;
import io.novate.engine.defaults.Survivor;
import io.novate.engine.market.DefaultRules;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Defaults under rules version 1. Clients share one pool, and whoever is a member at the waterfall bears the loss. */
public final class Version1DefaultRules implements DefaultRules {
    private final Market market;

    public Version1DefaultRules(Market market) {
        this.market = market;
    }

    @Override
    public void onDeclared(Default declared) {}

    @Override
    public void afterCommand() {}

    @Override
    public void forgetLossesMet() {
        market.defaults.forgetLossesExcept(market.defaults.owing(market.calls));
    }

    @Override
    public void port(Command command, Account from, Account to, OptionalLong share) {
        new Version1Porting(market).port(command, from, to, share);
    }

    @Override
    public boolean checkClientCanPay(Account account, Currency currency, long amount) {
        return false;
    }

    @Override
    public void settleWithPorted(Command command) {}

    @Override
    public boolean hasUnpostedCash(Member defaulter) {
        return false;
    }

    @Override
    public long clientCash(Account account, Currency currency) {
        return 0;
    }

    @Override
    public long clientSpare(Account account, Currency currency) {
        return Long.MAX_VALUE;
    }

    @Override
    public long otherDebts(Member defaulter, Currency currency) {
        return 0;
    }

    @Override
    public long borrowedFromClients(Account account, Currency currency) {
        return 0;
    }

    @Override
    public void onDamagesAdvanced(Account payer, Currency currency, long amount) {}

    @Override
    public Estate houseEstate(Member defaulter) {
        return estate(new CollateralAccount(defaulter, Side.HOUSE));
    }

    @Override
    public List<Estate> clientEstates(Member defaulter) {
        return List.of(estate(new CollateralAccount(defaulter, Side.CLIENT)));
    }

    private Estate estate(CollateralAccount owner) {
        return Estate.whole(
                owner,
                market.balances,
                market.pledges,
                balance -> new Losses.Loss(market.defaults.lost(balance), 0, 0));
    }

    @Override
    public long setOffAgainstDebt(Map<Currency, Long> otherCash) {
        return 0;
    }

    @Override
    public void checkGoodsSold(Estate estate) {}

    @Override
    public List<Survivor> survivors(Default declared) {
        return Survivor.of(market.fund, market.rulebook);
    }

    @Override
    public Account penalised(Account trader, long penalty) {
        return trader;
    }
}
