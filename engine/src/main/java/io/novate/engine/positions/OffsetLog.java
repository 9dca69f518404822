package io.novate.engine.positions;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Exact;
import io.novate.engine.products.Series;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;

/** How many contracts each account offset on each day of the retention window, so that an offset can be cancelled. */
public final class OffsetLog {
    private final SortedMap<Key, Long> offset = new TreeMap<>(
            Comparator.comparingInt(Key::date).thenComparingInt(Key::account).thenComparingInt(Key::series));

    private record Key(int date, int account, int series) {}

    public long on(int date, Account account, Series series) {
        return offset.getOrDefault(new Key(date, account.number(), series.number()), 0L);
    }

    public void add(int date, Account account, Series series, long qty) {
        long total = Exact.saturatedSum(on(date, account, series), qty);
        offset.compute(new Key(date, account.number(), series.number()), (key, old) -> total == 0 ? null : total);
    }

    public void forgetUpTo(int date) {
        offset.headMap(new Key(date + 1, 0, 0)).clear();
    }

    public void write(StateWriter out) {
        out.each(
                offset.entrySet(),
                entry -> out.number(entry.getKey().date)
                        .number(entry.getKey().account)
                        .number(entry.getKey().series)
                        .number(entry.getValue()));
    }

    public void read(StateReader in) {
        in.each(() -> offset.put(new Key(in.smallNumber(), in.smallNumber(), in.smallNumber()), in.number()));
    }
}
