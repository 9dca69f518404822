package io.novate.engine.amendments;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Accounts;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Register;
import io.novate.engine.products.Series;
import io.novate.engine.trades.ClearedTrade;
import io.novate.engine.trades.TradeLog;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The give-ups and transfers that are waiting for consent, by giver and id. */
public final class Offers {
    private final SortedMap<Key, Offer> offers =
            new TreeMap<>(Comparator.comparingInt(Key::giver).thenComparing(Key::id));

    private record Key(int giver, String id) {}

    public List<Offer> all() {
        return List.copyOf(offers.values());
    }

    @Nullable
    public Offer find(Member giver, String id) {
        return offers.get(new Key(giver.number(), id));
    }

    public boolean isOffered(ClearedTrade trade, int part) {
        return offers.values().stream().anyMatch(offer -> trade.equals(offer.trade()) && offer.part() == part);
    }

    public void put(Offer offer) {
        offers.put(new Key(offer.giver().number(), offer.id()), offer);
    }

    public void remove(Offer offer) {
        offers.remove(new Key(offer.giver().number(), offer.id()));
    }

    public void write(StateWriter out, RulesVersion rules) {
        out.each(offers.values(), offer -> offer.write(out, rules));
    }

    /** Restores the offers. The trade log must be restored first. */
    public void read(StateReader in, Accounts accounts, Register<Series> listed, TradeLog trades, RulesVersion rules) {
        in.each(() -> put(Offer.read(in, accounts, listed, trades, rules)));
    }
}
