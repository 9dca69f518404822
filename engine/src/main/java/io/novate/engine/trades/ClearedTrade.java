package io.novate.engine.trades;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Register;
import io.novate.engine.products.Series;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A trade as it was novated, for the commands and reports that look back at one. */
public record ClearedTrade(int date, String id, Series series, long qty, long price, Party buyer, Party seller) {

    /**
     * The buyer's or the seller's side of a trade.
     *
     * @param closes whether the side was marked as closing a position
     * @param opened how many of its contracts opened a position, if the account was kept gross
     */
    public record Party(Account account, boolean closes, long opened) {}

    public void write(StateWriter out) {
        out.number(date).text(id).number(series.number()).number(qty).number(price);
        Stream.of(buyer, seller)
                .forEach(party ->
                        out.number(party.account.number()).flag(party.closes).number(party.opened));
    }

    public static ClearedTrade read(StateReader in, Register<Account> accounts, Register<Series> listed) {
        Supplier<Party> party = () -> new Party(accounts.get(in.smallNumber()), in.flag(), in.number());
        return new ClearedTrade(
                in.smallNumber(),
                in.text(),
                listed.get(in.smallNumber()),
                in.number(),
                in.number(),
                party.get(),
                party.get());
    }

    /** The trade's value in minor units, at the latest exchange rate and the contract size of the trade date. */
    public long value() {
        return Math.multiplyExact(qty, series.product().value(price, series.sizeOn(date)));
    }
}
