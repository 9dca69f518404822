package io.novate.engine.handlers.moves;

import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.TransferReason;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.handlers.accounts.AccountHandler;
import io.novate.engine.market.Market;
import io.novate.engine.market.MoveRules;
import io.novate.engine.positions.Booking;
import io.novate.engine.products.Series;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves under rules version 1. Nothing protects a client from a move, only the contracts move, and a member has one
 * suspense account, on its house side.
 */
public final class Version1MoveRules implements MoveRules {
    private final Market market;

    public Version1MoveRules(Market market) {
        this.market = market;
    }

    @Override
    public List<Booking> oldestLots(Account account, Series series, long qty) {
        return Version1Lots.oldest(market, account, series, qty);
    }

    @Override
    public List<Long> checkTransfer(
            Command command, Holder from, Account to, long longQty, long shortQty, @Nullable TransferReason reason) {
        return List.of();
    }

    @Override
    public List<Long> checkReallocation(Command command, TradeHistory history, Part part, Account to, long qty) {
        return List.of();
    }

    @Override
    public void checkGoodsTransfer(Command command, Account from, Account to) {}

    @Override
    public void checkCanAverage(Series series) {}

    @Override
    public void checkPort(Account from, Account to) {}

    @Override
    public void checkAuction(Account account) {}

    @Override
    public boolean portsTenders() {
        return false;
    }

    @Override
    public void carry(Command command, Cause cause, List<Move> moves, List<Holder> reduced) {}

    @Override
    public void carryAccount(Command command, Account from, Account to) {}

    @Override
    public Account suspenseFor(Account account) {
        return new AccountHandler(market).own(account.member(), AccountType.SUSPENSE);
    }
}
