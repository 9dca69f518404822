package io.novate.engine.handlers.moves;

import io.novate.codecs.sbe.Cause;
import io.novate.codecs.sbe.Direction;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.delivery.Tender;
import io.novate.engine.handlers.booking.NoticeChanges;
import io.novate.engine.market.Market;
import io.novate.engine.market.MoveRules;
import io.novate.engine.products.Series;
import java.util.List;

/**
 * What hangs on a position: exercise requests, denials, tenders with their goods, and pledged shares. They stay with
 * the contracts that remain for as long as those are enough, and only the rest follows a move or ends.
 */
final class Attachments {
    private final Market market;
    private final Command command;
    private final Cause cause;

    Attachments(Market market, Command command, Cause cause) {
        this.market = market;
        this.command = command;
        this.cause = cause;
    }

    /**
     * Takes what the old account's position no longer supports, up to the contracts that have moved. It goes to the new
     * account if the owner is the same.
     */
    void carry(MoveRules.Move move) {
        Account from = move.from();
        Series series = move.series();
        long moved = Math.abs(move.qty());
        if (move.qty() > 0) {
            new NoticeChanges(market, command, cause).follow(move, held(from, series, Direction.BUY));
        }
        if (!move.sameOwner()) {
            return;
        }
        if (move.qty() < 0 && CollateralAccount.of(from).equals(CollateralAccount.of(move.to()))) {
            long shares = Math.min(moved, surplusCover(from, series)) * series.wholeShares();
            pledge(from, series, -shares);
            pledge(move.to(), series, shares);
        }
        carryTenders(move, move.qty() > 0 ? Direction.BUY : Direction.SELL);
    }

    private void carryTenders(MoveRules.Move move, Direction direction) {
        long surplus = Math.min(
                surplusTenders(move.from(), move.series(), direction),
                inWholeUnits(move.series(), Math.abs(move.qty())));
        for (Tender tender : market.tenders.take(command, move.from(), move.series(), direction, surplus)) {
            if (direction == Direction.SELL) {
                market.vault.move(command, move.from(), move.to(), move.series().product(), tender.qty());
            }
            market.tenders.add(command, tender.part(move.to(), tender.qty()));
        }
    }

    /** Ends the tenders, and frees the shares, that have no contracts under them. */
    void trim(MoveRules.Holder holder) {
        Account account = holder.account();
        Series series = holder.series();

        for (Direction direction : List.of(Direction.BUY, Direction.SELL)) {
            market.tenders.take(command, account, series, direction, surplusTenders(account, series, direction));
        }
        // A port moves the shares themselves, and their pledges with them.
        if (cause != Cause.PORTING) {
            pledge(account, series, -surplusCover(account, series) * series.wholeShares());
        }
    }

    private long surplusCover(Account account, Series series) {
        return Math.max(0, market.coveredCalls.contracts(account, series) - held(account, series, Direction.SELL));
    }

    private void pledge(Account account, Series series, long shares) {
        if (shares != 0) {
            market.coveredCalls.pledge(account, series, shares);
        }
    }

    private long surplusTenders(Account account, Series series, Direction direction) {
        return inWholeUnits(
                series, market.tenders.total(account, series, direction) - held(account, series, direction));
    }

    /** Rounds up, because a tender is always for whole delivery units. */
    private static long inWholeUnits(Series series, long qty) {
        long unit = Math.max(1, series.product().terms().deliveryUnit());
        return qty <= 0 ? 0 : ((qty - 1) / unit + 1) * unit;
    }

    private long held(Account account, Series series, Direction direction) {
        int position = market.positions.find(account, series);
        return direction == Direction.BUY ? market.positions.longQty(position) : market.positions.shortQty(position);
    }
}
