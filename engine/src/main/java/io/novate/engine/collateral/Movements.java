package io.novate.engine.collateral;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.DepositDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.WithdrawDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Refusal;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.util.List;

/** Cash paid in and taken out (TCH 503.03). Neither needs a day to be open. */
public final class Movements {
    private final Market market;

    public Movements(Market market) {
        this.market = market;
    }

    public void onDeposit(DepositDecoder deposit, Command command) {
        CollateralAccount owner =
                new CollateralAccount(market.accounts.member(deposit.member(), command), deposit.side());
        Currency currency = currency(deposit.asset());
        long amount = Fixed.positive(deposit.amount(), currency.decimals(), "amount");
        move(
                command,
                deposit.id(),
                deposit.date(),
                new Posting(owner, null, CashKind.DEPOSIT, currency, amount),
                () -> {});
    }

    public void onWithdraw(WithdrawDecoder withdraw, Command command) {
        CollateralAccount owner =
                new CollateralAccount(market.accounts.member(withdraw.member(), command), withdraw.side());
        Currency currency = currency(withdraw.asset());
        long amount = Fixed.positive(withdraw.amount(), currency.decimals(), "amount");
        Posting posting = new Posting(owner, null, CashKind.WITHDRAWAL, currency, -amount);
        move(command, withdraw.id(), withdraw.date(), posting, () -> checkFree(owner, currency, amount));
    }

    private void move(Command command, String id, int date, Posting posting, Runnable check) {
        List<Object> content =
                List.of(posting.owner().side(), posting.currency().code(), posting.amount());
        market.instructions.once(command, id, date, posting.owner().member(), content, () -> {
            check.run();
            market.ledger.check(List.of(posting));
            command.accept();
            market.ledger.post(command, posting);
        });
    }

    private void checkFree(CollateralAccount owner, Currency currency, long amount) {
        if (!Currency.all().stream().allMatch(any -> market.margins.isComplete(owner, any))) {
            throw new Refusal(
                    Reason.MARGIN_INCOMPLETE,
                    owner + " holds a series with no price or risk parameters yet; try again once they are given");
        }
        Cover cover = Cover.of(market, owner, currency);
        if (amount > cover.excess()) {
            throw new Refusal(
                    Reason.INSUFFICIENT_COLLATERAL,
                    owner + " holds " + currency.text(cover.cash()) + " against a requirement of "
                            + currency.text(cover.requirement()) + ", so at most " + currency.text(cover.excess())
                            + " can be withdrawn");
        }
    }

    private static Currency currency(String asset) {
        Currency currency = Currency.find(asset);
        if (currency == null) {
            throw new Refusal(Reason.UNKNOWN_ASSET, asset + " is not taken as collateral; use a currency such as THB");
        }
        return currency;
    }
}
