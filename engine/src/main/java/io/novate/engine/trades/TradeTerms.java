package io.novate.engine.trades;

import io.novate.codecs.Bytes;
import io.novate.codecs.state.StateReader;
import io.novate.engine.base.Id;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * One trade, with its series and accounts as numbers. It is mutable and reused, so the trade path allocates nothing.
 */
public final class TradeTerms {
    static final int WORDS = 8;

    private static final int ID_WORDS = 4;
    private static final int PARTIES = 4;
    private static final int SERIES_AND_EFFECTS = 5;
    private static final int QTY = 6;
    private static final int PRICE = 7;

    /** The trade as the log stores it: the id first, then the content. */
    private final long[] words = new long[WORDS];

    private int idLength;

    public void set(TradeMessage trade, int series, int buyer, int seller, long price) {
        for (int i = 0; i < ID_WORDS; i++) {
            // The id is stored big-endian, so that its words sort in the same order as its text.
            words[i] = Long.reverseBytes(Id.word(trade.bytes(), trade.idAt(), i));
        }
        measureId();
        parties(buyer, seller);
        words[SERIES_AND_EFFECTS] =
                (long) series << 32 | (trade.buyerCloses() ? 1 : 0) | (trade.sellerCloses() ? 2 : 0);
        words[QTY] = trade.qty();
        words[PRICE] = price;
    }

    public void parties(int buyer, int seller) {
        words[PARTIES] = (long) buyer << 32 | Integer.toUnsignedLong(seller);
    }

    /** Sets only the id, so that this object can be used as a search key. */
    void id(String text) {
        Id id = Id.of(text);
        long[] given = {id.first(), id.second(), id.third(), id.fourth()};
        for (int i = 0; i < ID_WORDS; i++) {
            words[i] = Long.reverseBytes(given[i]);
        }
        measureId();
    }

    public String id() {
        byte[] bytes = new byte[Id.LENGTH];
        for (int i = 0; i < ID_WORDS; i++) {
            Bytes.putLong(bytes, i * Long.BYTES, Long.reverseBytes(words[i]));
        }
        return Id.text(bytes, 0);
    }

    public int buyer() {
        return (int) (words[PARTIES] >>> 32);
    }

    public int seller() {
        return (int) words[PARTIES];
    }

    public int series() {
        return (int) (words[SERIES_AND_EFFECTS] >>> 32);
    }

    public boolean buyerCloses() {
        return (words[SERIES_AND_EFFECTS] & 1) != 0;
    }

    public boolean sellerCloses() {
        return (words[SERIES_AND_EFFECTS] & 2) != 0;
    }

    public long qty() {
        return words[QTY];
    }

    public long price() {
        return words[PRICE];
    }

    private void measureId() {
        int padding = 0;
        for (int i = 0; i < ID_WORDS; i++) {
            padding += Long.numberOfTrailingZeros(words[i]) >>> 3;
        }
        idLength = Id.LENGTH - padding;
    }

    void copyId(TradeTerms other) {
        for (int i = 0; i < ID_WORDS; i++) {
            words[i] = other.words[i];
        }
        idLength = other.idLength;
    }

    int idHash() {
        return Id.hash(words[0], words[1], words[2], words[3]);
    }

    /** Orders ids by length and then by text, so that an exchange's sequence numbers sort in numeric order. */
    int compareId(TradeTerms other) {
        if (idLength != other.idLength) {
            return idLength - other.idLength;
        }
        for (int i = 0; i < ID_WORDS; i++) {
            if (words[i] != other.words[i]) {
                return words[i] > other.words[i] ? 1 : -1;
            }
        }
        return 0;
    }

    boolean hasSameContent(TradeTerms other) {
        return Arrays.equals(words, ID_WORDS, WORDS, other.words, ID_WORDS, WORDS);
    }

    void store(LongBuffer page, int row) {
        page.put(row, words);
    }

    void load(LongBuffer page, int row) {
        page.get(row, words);
        measureId();
    }

    void read(StateReader in) {
        for (int i = 0; i < WORDS; i++) {
            words[i] = in.number();
        }
        measureId();
    }
}
