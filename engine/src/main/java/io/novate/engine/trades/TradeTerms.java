package io.novate.engine.trades;

import io.novate.codecs.sbe.Effect;
import io.novate.codecs.sbe.TradeDecoder;
import io.novate.codecs.state.StateReader;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Id;
import io.novate.engine.products.Series;
import java.nio.ByteOrder;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageEncoderFlyweight;

/** One trade, with its names resolved. It is a reused holder, since the trade path allocates nothing. */
final class TradeTerms {
    static final int WORDS = 8;

    private static final int ID_WORDS = 4;
    private static final int PARTIES = 4;
    private static final int SERIES_AND_EFFECTS = 5;
    private static final int QTY = 6;
    private static final int PRICE = 7;

    /** The trade as the log stores it: the id first, then the content. */
    private final long[] words = new long[WORDS];

    void id(UnsafeBuffer buffer, int offset) {
        for (int i = 0; i < ID_WORDS; i++) {
            words[i] = Id.word(buffer, offset, i);
        }
    }

    /** An effect that is not stated opens (TCH 403.03(2/1)), so the two are the same content. */
    void content(Series series, Account buyer, Account seller, TradeDecoder trade, long price) {
        words[PARTIES] = (long) buyer.number() << 32 | seller.number();
        words[SERIES_AND_EFFECTS] = (long) series.number() << 32
                | (trade.buyerEffect() == Effect.CLOSE ? 1 : 0)
                | (trade.sellerEffect() == Effect.CLOSE ? 2 : 0);
        words[QTY] = trade.qty();
        words[PRICE] = price;
    }

    int idHash() {
        return Id.hash(words[0], words[1], words[2], words[3]);
    }

    /** Orders ids by length and then by text, which is the order of an exchange's counter. */
    int compareId(UnsafeBuffer page, int row) {
        int byText = 0;
        int byLength = 0;
        for (int i = 0; i < ID_WORDS; i++) {
            long stored = page.getLong(row + i * Long.BYTES);
            byLength +=
                    Long.numberOfTrailingZeros(stored) / Byte.SIZE - Long.numberOfTrailingZeros(words[i]) / Byte.SIZE;
            byText = byText == 0 ? Long.compare(words[i], stored) : byText;
        }
        return byLength == 0 ? byText : byLength;
    }

    boolean hasSameContent(UnsafeBuffer page, int row) {
        for (int i = ID_WORDS; i < WORDS; i++) {
            if (words[i] != page.getLong(row + i * Long.BYTES)) {
                return false;
            }
        }
        return true;
    }

    void store(UnsafeBuffer page, int row) {
        for (int i = 0; i < WORDS; i++) {
            page.putLong(row + i * Long.BYTES, words[i]);
        }
    }

    void putId(MessageEncoderFlyweight encoder, int field) {
        for (int i = 0; i < ID_WORDS; i++) {
            encoder.buffer().putLong(encoder.offset() + field + i * Long.BYTES, words[i], ByteOrder.BIG_ENDIAN);
        }
    }

    void read(StateReader in) {
        for (int i = 0; i < WORDS; i++) {
            words[i] = in.number();
        }
    }
}
