package io.novate.engine.trades;

import io.novate.codecs.Bytes;
import io.novate.codecs.Frames;
import io.novate.codecs.sbe.DecimalDecoder;
import io.novate.codecs.sbe.Effect;
import io.novate.codecs.sbe.TradeDecoder;
import io.novate.engine.base.Id;

/** A reusable view of the current trade message, which reads each field directly at its offset in the schema. */
public final class TradeMessage {
    private byte[] bytes = new byte[0];
    private int block;

    public void wrap(byte[] message, int blockOffset) {
        bytes = message;
        block = blockOffset;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int idAt() {
        return block + TradeDecoder.idEncodingOffset();
    }

    public int seriesAt() {
        return block + TradeDecoder.seriesEncodingOffset();
    }

    public int buyerAt() {
        return block + TradeDecoder.buyerEncodingOffset();
    }

    public int sellerAt() {
        return block + TradeDecoder.sellerEncodingOffset();
    }

    public long qty() {
        return Bytes.getLong(bytes, block + TradeDecoder.qtyEncodingOffset());
    }

    public long priceMantissa() {
        return Bytes.getLong(bytes, block + TradeDecoder.priceEncodingOffset());
    }

    public int priceExponent() {
        return bytes[block + TradeDecoder.priceEncodingOffset() + DecimalDecoder.exponentEncodingOffset()];
    }

    /** Whether the buyer closes a position. A side that states no effect opens one (TCH 403.03(2/1)). */
    public boolean buyerCloses() {
        return bytes[block + TradeDecoder.buyerEffectEncodingOffset()] == Effect.CLOSE.value();
    }

    boolean sellerCloses() {
        return bytes[block + TradeDecoder.sellerEffectEncodingOffset()] == Effect.CLOSE.value();
    }

    public int memberAt(boolean buyers) {
        return block + (buyers ? TradeDecoder.buyerMemberEncodingOffset() : TradeDecoder.sellerMemberEncodingOffset());
    }

    /** Whether the message states the buyer's or the seller's member. Older schema versions have no such field. */
    public boolean namesMember(boolean buyers) {
        return Frames.version(bytes, block - Frames.HEADER_LENGTH) >= TradeDecoder.buyerMemberSinceVersion()
                && bytes[memberAt(buyers)] != 0;
    }

    public String text(int at) {
        return Id.text(bytes, at);
    }

    public int date() {
        return Bytes.getInt(bytes, block + TradeDecoder.dateEncodingOffset());
    }
}
