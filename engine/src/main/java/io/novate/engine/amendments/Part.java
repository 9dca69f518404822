package io.novate.engine.amendments;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.PartState;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Register;
import io.novate.engine.trades.ClearedTrade;
import org.jspecify.annotations.Nullable;

/**
 * All or some of one side of a trade, in one account. The purchase is part 1 and the sale is part 2. An amendment
 * replaces a part with new ones, which have odd numbers for the purchase and even numbers for the sale.
 *
 * @param parent the number of the part that this one replaced, or 0
 * @param opened how many of its contracts opened a position, which is needed to reverse them
 * @param price the trade's price, or the average price if the part has been averaged
 * @param instruction the id of the command that made it or, for a cancelled part, cancelled it
 * @param apt the APT account in which it waits to be averaged, if any
 */
public record Part(
        int number,
        int parent,
        Account account,
        long qty,
        boolean closes,
        long opened,
        long price,
        int bookedOn,
        Cause cause,
        String instruction,
        PartState state,
        @Nullable Account apt) {

    static Part first(int number, ClearedTrade trade, ClearedTrade.Party party) {
        Cause cause = party.account().type() == AccountType.SUSPENSE ? Cause.SUSPENSE : Cause.TRADE;
        return new Part(
                number,
                0,
                party.account(),
                trade.qty(),
                party.closes(),
                party.opened(),
                trade.price(),
                trade.date(),
                cause,
                "",
                PartState.ACTIVE,
                null);
    }

    public Direction direction() {
        return number % 2 == 1 ? Direction.BUY : Direction.SELL;
    }

    public long signed(long contracts) {
        return direction() == Direction.BUY ? contracts : -contracts;
    }

    public boolean isActive() {
        return state == PartState.ACTIVE;
    }

    public Part replaced() {
        return new Part(
                number,
                parent,
                account,
                qty,
                closes,
                opened,
                price,
                bookedOn,
                cause,
                instruction,
                PartState.REPLACED,
                null);
    }

    public Part cancelled(String by) {
        return new Part(
                number, parent, account, qty, closes, opened, price, bookedOn, cause, by, PartState.CANCELLED, null);
    }

    public Part waitingIn(@Nullable Account aptAccount) {
        return new Part(
                number, parent, account, qty, closes, opened, price, bookedOn, cause, instruction, state, aptAccount);
    }

    /** Returns this part as it would be without another trade, which has been cancelled. */
    public Part restated(long newOpened, long newPrice) {
        return new Part(
                number, parent, account, qty, closes, newOpened, newPrice, bookedOn, cause, instruction, state, apt);
    }

    /** Returns the account that now holds the contracts. A sweep or an account closure may have moved them. */
    public Account holder(int today) {
        Account sink = account.type() == AccountType.DAILY && bookedOn < today
                ? account.member().own(AccountType.SINK)
                : null;
        return sink == null ? account.orSuccessor() : sink;
    }

    public void write(StateWriter out) {
        out.number(number)
                .number(parent)
                .number(account.number())
                .number(qty)
                .flag(closes)
                .number(opened)
                .number(price);
        out.number(bookedOn).constant(cause).text(instruction).constant(state).number(apt == null ? -1 : apt.number());
    }

    public static Part read(StateReader in, Register<Account> accounts) {
        return new Part(
                in.smallNumber(),
                in.smallNumber(),
                accounts.get(in.smallNumber()),
                in.number(),
                in.flag(),
                in.number(),
                in.number(),
                in.smallNumber(),
                in.constant(Cause.class),
                in.text(),
                in.constant(PartState.class),
                accounts.orNull(in.smallNumber()));
    }
}
