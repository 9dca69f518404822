package io.novate.engine.amendments;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Register;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import io.novate.engine.trades.TradeLog;
import org.jspecify.annotations.Nullable;

/**
 * A give-up, or a transfer to another member, that waits for that member's consent.
 *
 * @param id the id of the command that made the offer
 * @param named the member that the offer names: the taker, or a non-clearing participant that the taker clears for
 * @param trade the trade that is given up, or null for a transfer
 * @param part for a give-up, the number of the part, whose quantity is in {@code longQty} or {@code shortQty}
 * @param sameOwner whether a transfer's reason says that the contracts stay with the same client
 */
public record Offer(
        String id,
        Account from,
        Member taker,
        Member named,
        Series series,
        long longQty,
        long shortQty,
        int madeOn,
        @Nullable ClearedTrade trade,
        int part,
        boolean sameOwner) {

    public Member giver() {
        return from.member();
    }

    void write(StateWriter out, RulesVersion rules) {
        out.text(id)
                .number(from.number())
                .number(taker.number())
                .number(named.number())
                .number(series.number())
                .number(longQty)
                .number(shortQty)
                .number(madeOn)
                .flag(trade != null);
        if (trade != null) {
            out.number(trade.date()).text(trade.id());
        }
        out.number(part);
        if (rules != RulesVersion.V1) {
            out.flag(sameOwner);
        }
    }

    static Offer read(StateReader in, Accounts accounts, Register<Series> listed, TradeLog trades, RulesVersion rules) {
        return new Offer(
                in.text(),
                accounts.accounts().get(in.smallNumber()),
                accounts.members().get(in.smallNumber()),
                accounts.members().get(in.smallNumber()),
                listed.get(in.smallNumber()),
                in.number(),
                in.number(),
                in.smallNumber(),
                in.flag() ? trades.find(in.smallNumber(), in.text()) : null,
                in.smallNumber(),
                rules != RulesVersion.V1 && in.flag());
    }
}
