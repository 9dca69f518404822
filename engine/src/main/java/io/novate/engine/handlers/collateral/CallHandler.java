package io.novate.engine.handlers.collateral;

import io.novate.codecs.sbe.ApproveCallDecoder;
import io.novate.codecs.sbe.IntradayCallDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.calls.Call;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.handlers.margin.AdditionalMarginHandler;
import io.novate.engine.market.Market;
import io.novate.engine.rulebook.Parameter;
import java.util.function.Predicate;

/** Makes and approves margin calls. */
public final class CallHandler {
    private final Market market;

    public CallHandler(Market market) {
        this.market = market;
    }

    /**
     * Assesses additional margin, and calls the shortfalls of one member or of all (TCH 503.01(1)). A shortfall counts
     * margin less option value, variation and additional margin, all at the latest prices.
     */
    public void onIntradayCall(IntradayCallDecoder given, Command command) {
        Member only = given.member().isEmpty() ? null : market.accounts.member(given.member(), command);
        market.idempotency.applyOnce(command, only, () -> {
            market.days.requireOpen();
            command.accept();
            Predicate<Member> called = member -> only == null || member == only;
            new AdditionalMarginHandler(market).assess(command, called, market.days.lastClosed());
            callShortfalls(command, called, 0);
        });
    }

    /**
     * Calls every shortfall at the close, for payment on the next business day. Additional margin must have been
     * assessed first.
     */
    public void atClose(Command command) {
        callShortfalls(
                command,
                member -> true,
                market.rulebook.timeOn(market.holidays.nextBusinessDay(market.days.today()), Parameter.CALL_TIME));
    }

    private void callShortfalls(Command command, Predicate<Member> members, long notBeforeNs) {

        market.shortfalls.checkAll(command);
        for (CollateralBalance balance : market.balances.all()) {
            if (members.test(balance.owner().member())) {
                market.calls.demand(command, balance, notBeforeNs);
            }
        }
    }

    /** Releases to the member a call that is held for approval. The operator who made the call cannot approve it. */
    public void onApproveCall(ApproveCallDecoder given, Command command) {
        Member member = market.accounts.member(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            Call call = market.calls.require(member, given.call(), Call::isHeld);
            if (call.maker().equals(command.user())) {
                throw new CommandRejectedException(
                        Reason.SAME_OPERATOR, "the operator who made a call cannot approve it; ask another");
            }
            command.accept();
            market.calls.approve(command, call);
        });
    }
}
