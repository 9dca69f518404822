package io.novate.engine.trades;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Invariant;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.products.Series;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.Long2LongHashMap;

/**
 * One day's trades in order of arrival, searchable by id. They are stored in pages outside the heap, which the garbage
 * collector never copies and which later days reuse.
 *
 * <p>While ids keep rising no index is needed: a new id is above the last, and an old one is found by binary search.
 * From the first id that is out of order, trades go into a hash index.
 */
public final class DayTrades {
    public static final int NONE = -1;
    static final int ROW_BYTES = TradeTerms.WORDS * Long.BYTES;

    private static final int PAGE_ROWS = 1 << 15;

    private final List<LongBuffer> pages = new ArrayList<>();
    private final TradeTerms stored = new TradeTerms();
    private final TradeTerms highest = new TradeTerms();
    /**
     * How many contracts were opened by each side that was marked as closing but exceeded its position. The key is
     * twice the trade's number, plus 1 for the seller.
     */
    private final Long2LongHashMap openedByClosingSide = new Long2LongHashMap(0);

    private int date = BusinessDays.NONE;
    private int count;

    /** How many trades, from the first, have rising ids. */
    private int risingCount;

    /** Whether the id that {@link #find} last looked for was above all the rising ids. {@link #add} relies on it. */
    private boolean aboveHighest;

    /**
     * An open-addressing table, at most half full. A slot's high half is the id's hash, and its low half is the trade's
     * number plus one.
     */
    private long[] index = new long[16];

    private final Register<Account> accounts;
    private final Register<Series> listed;

    DayTrades(Register<Account> accounts, Register<Series> listed) {
        this.accounts = accounts;
        this.listed = listed;
    }

    public int date() {
        return date;
    }

    public void date(int newDate) {
        date = newDate;
    }

    public int count() {
        return count;
    }

    /** How many trades are in the hash index. */
    int countIndexed() {
        return count - risingCount;
    }

    /** How many trades the allocated pages can hold. */
    int room() {
        return pages.size() * PAGE_ROWS;
    }

    /** Removes all the trades but keeps the memory, for another day to use. */
    void reset() {
        date = BusinessDays.NONE;
        openedByClosingSide.clear();
        count = 0;
        risingCount = 0;
        Arrays.fill(index, 0);
    }

    /** Returns the number of the trade with the same id, or {@link #NONE}. */
    public int find(TradeTerms trade) {
        aboveHighest = risingCount == 0 || trade.compareId(highest) > 0;
        int found = aboveHighest ? NONE : binarySearch(trade);
        return found == NONE && count > risingCount ? lookUp(trade) : found;
    }

    public boolean hasSameContent(TradeTerms trade, int number) {
        return trade.hasSameContent(load(number));
    }

    /** Adds a new trade. The last call to {@link #find} must have been for this trade, and must not have found it. */
    public void add(TradeTerms trade) {
        if (count == room()) {
            pages.add(ByteBuffer.allocateDirect(PAGE_ROWS * ROW_BYTES)
                    .order(ByteOrder.nativeOrder())
                    .asLongBuffer());
        }
        trade.store(page(count), row(count));
        if (risingCount == count && aboveHighest) {
            highest.copyId(trade);
            risingCount++;
        } else {
            if (count - risingCount >= index.length / 2) {
                growIndex();
            }
            insert((long) trade.idHash() << 32 | (count + 1));
        }
        count++;
    }

    /** Records how many contracts a side opened although it was marked as closing. */
    public void noteOpened(int number, boolean sale, long opened) {
        openedByClosingSide.put(2L * number + (sale ? 1 : 0), opened);
    }

    public ClearedTrade get(int number) {
        TradeTerms trade = load(number);

        return new ClearedTrade(
                date,
                trade.id(),
                listed.get(trade.series()),
                trade.qty(),
                trade.price(),
                new ClearedTrade.Party(
                        accounts.get(trade.buyer()),
                        trade.buyerCloses(),
                        trade.buyerCloses() ? openedByClosingSide.get(2L * number) : trade.qty()),
                new ClearedTrade.Party(
                        accounts.get(trade.seller()),
                        trade.sellerCloses(),
                        trade.sellerCloses() ? openedByClosingSide.get(2L * number + 1) : trade.qty()));
    }

    public Stream<ClearedTrade> stream(Predicate<TradeTerms> which) {
        return stream(0, count, which);
    }

    Stream<ClearedTrade> stream(int from, int to, Predicate<TradeTerms> which) {
        return IntStream.range(from, to)
                .filter(number -> which.test(load(number)))
                .mapToObj(number -> get(number));
    }

    private int binarySearch(TradeTerms trade) {
        int low = 0;
        int high = risingCount - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = trade.compareId(load(middle));
            if (order == 0) {
                return middle;
            }
            if (order > 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return NONE;
    }

    private int lookUp(TradeTerms trade) {
        int hash = trade.idHash();
        for (int slot = firstSlot(hash); index[slot] != 0; slot = (slot + 1) & (index.length - 1)) {
            int number = (int) index[slot] - 1;
            if ((int) (index[slot] >>> 32) == hash && trade.compareId(load(number)) == 0) {
                return number;
            }
        }
        return NONE;
    }

    private void insert(long entry) {
        int slot = firstSlot((int) (entry >>> 32));
        while (index[slot] != 0) {
            slot = (slot + 1) & (index.length - 1);
        }
        index[slot] = entry;
    }

    /** The hash's top bits choose the slot, so that growing writes the new index from front to back. */
    private int firstSlot(int hash) {
        return hash >>> (Integer.numberOfLeadingZeros(index.length) + 1);
    }

    private void growIndex() {
        long[] old = index;
        index = new long[old.length * 2];
        for (long entry : old) {
            if (entry != 0) {
                insert(entry);
            }
        }
    }

    /** Returns a trade's terms in a shared object, which the next search or load overwrites. */
    public TradeTerms load(int number) {
        stored.load(page(number), row(number));
        return stored;
    }

    private LongBuffer page(int number) {
        return pages.get(number / PAGE_ROWS);
    }

    private static int row(int number) {
        return number % PAGE_ROWS * TradeTerms.WORDS;
    }

    void write(StateWriter out) {
        out.number(date).number(count);
        for (int first = 0; first < count; first += PAGE_ROWS) {
            out.numbers(page(first).slice(0, Math.min(PAGE_ROWS, count - first) * TradeTerms.WORDS));
        }
        out.each(
                new TreeMap<>(openedByClosingSide).entrySet(),
                side -> out.number(side.getKey()).number(side.getValue()));
    }

    void read(StateReader in) {
        date = in.smallNumber();
        TradeTerms trade = new TradeTerms();
        in.each(() -> {
            trade.read(in);
            Invariant.that(find(trade) == NONE, "a day's trade ids differ");
            add(trade);
        });
        in.each(() -> openedByClosingSide.put(in.number(), in.number()));
    }
}
