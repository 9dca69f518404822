package io.novate.engine.handlers.close;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RulesUpgradedEncoder;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.handlers.accounts.AccountHandler;
import io.novate.engine.handlers.defaults.CurrentDefaultRules;
import io.novate.engine.handlers.margin.AdditionalMarginHandler;
import io.novate.engine.handlers.margin.MarketDataHandler;
import io.novate.engine.market.Market;
import java.math.BigDecimal;
import java.util.List;

/** Moves the market to a newer rules version, between two days. */
public final class RulesUpgradeHandler {
    private final Market market;

    public RulesUpgradeHandler(Market market) {
        this.market = market;
    }

    /** Moves the market to rules version 2, and tells every member. No day is cleared under two versions. */
    public void onUpgradeRules(Command command) {
        if (market.rulebook.version() != RulesVersion.V1) {
            command.acceptAsDuplicate();
            return;
        }
        check();
        command.accept();
        market.rulebook.version(RulesVersion.V2);
        market.accounts
                .members()
                .all()
                .forEach(member -> member.beginEvent(command, new RulesUpgradedEncoder())
                        .date(BusinessDays.NONE)
                        .rules(RulesVersion.V2.number()));
        market.history.onRulesUpgraded();
        market.calls.onRulesUpgraded();
        List.copyOf(market.accounts.accounts().all()).forEach(this::separateClientSuspense);
        new MarketDataHandler(market).onNewMarginMethod();
        new AdditionalMarginHandler(market).reassessSettlement(command);
        new CurrentDefaultRules(market).onRulesUpgraded();
    }

    private void check() {
        if (market.days.today() != BusinessDays.NONE) {
            throw new CommandRejectedException(
                    Reason.DAY_STILL_OPEN,
                    BusinessDays.text(market.days.today())
                            + " is still open; the rules change between two days, so close it first");
        }
        market.obligations.all().stream()
                .filter(obligation -> obligation.isOpen() && obligation.ratio().compareTo(BigDecimal.ONE) != 0)
                .findFirst()
                .ifPresent(obligation -> {
                    throw new CommandRejectedException(
                            Reason.STILL_IN_USE,
                            "obligation " + obligation.number()
                                    + " is for shares as they were before a corporate action;"
                                    + " settle it with settle-stock first");
                });
    }

    /** Version 1 had only a house suspense account, which took the late entries of client accounts too. */
    private void separateClientSuspense(Account account) {
        if (account.side() == Side.CLIENT && account.orSuccessor().side() == Side.HOUSE) {
            account.close(new AccountHandler(market)
                    .clientSuspense(account.orSuccessor().member()));
        } else if (account.isOpen() && account.type() == AccountType.CLIENT_OFFSET_CLAIM) {
            new AccountHandler(market).clientSuspense(account.member());
        }
    }
}
