package io.novate.engine.handlers.collateral;

import io.novate.codecs.sbe.AdjustCashDecoder;
import io.novate.codecs.sbe.CashAdjustedEncoder;
import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.calls.Call;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.Posting;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Posts an operator's recorded decision to credit or debit a member. It settles what no other command can undo. */
public final class CashAdjustmentHandler {
    private final Market market;

    public CashAdjustmentHandler(Market market) {
        this.market = market;
    }

    public void onAdjustCash(AdjustCashDecoder given, Command command) {
        Member member = market.accounts.clearingMember(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            CollateralAccount owner = new CollateralAccount(member, given.side());
            Currency currency = Currency.of(given.currency());
            long amount = Fixed.of(given.amount(), currency.decimals(), "amount");
            if (amount == 0) {
                throw new CommandRejectedException(
                        Reason.INVALID_VALUE, "amount must not be zero; it is negative for a debit");
            }
            if (amount < 0 && !market.defaults.isOpen(member)) {
                // A default whose loss has been shared cannot grow.
                member.checkNotInDefault();
            }
            Posting posting = new Posting(owner, source(given, command, owner), CashKind.ADJUSTMENT, currency, amount);
            CollateralBalance balance = market.balances.of(owner, currency);
            Call.Funds before = Call.Funds.of(balance, market.rulebook);
            market.ledger.acceptAndPost(command, List.of(posting));
            CashAdjustedEncoder event = member.beginEvent(command, new CashAdjustedEncoder())
                    .date(market.days.today())
                    .side(owner.side())
                    .currency(currency.code())
                    .instruction(given.id())
                    .reason(given.reason());
            currency.put(amount, event.amount());
            market.calls.onPaid(command, balance, before);
        });
    }

    private @Nullable Account source(AdjustCashDecoder given, Command command, CollateralAccount owner) {
        if (given.account().isEmpty()) {
            return null;
        }
        Account account = market.accounts.account(given.account(), command);
        if (!CollateralAccount.of(account).equals(owner)) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, account + " does not settle in " + owner + "; check member and side");
        }
        return account;
    }
}
