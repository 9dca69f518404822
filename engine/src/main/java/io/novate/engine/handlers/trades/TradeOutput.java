package io.novate.engine.handlers.trades;

import io.novate.codecs.Bytes;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.sbe.DecimalEncoder;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.TradeAcceptedEncoder;
import io.novate.codecs.sbe.TradeConfirmedEncoder;
import io.novate.codecs.sbe.YesNo;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.margin.GrossMargin;
import io.novate.engine.margin.Margins;
import io.novate.engine.market.Market;
import io.novate.engine.positions.Layer;
import io.novate.engine.positions.Positions;
import io.novate.engine.products.Currency;
import io.novate.engine.trades.TradeMessage;

/** Writes a trade's two confirmations and its answer, at the offsets that the schema gives. */
final class TradeOutput {
    private final Positions positions;
    private final Margins margins;

    TradeOutput(Market market) {
        positions = market.positions;
        margins = market.margins;
    }

    void confirm(
            Command command,
            TradeMessage trade,
            int date,
            Direction direction,
            CollateralBalance balance,
            int position) {
        if (balance.member().areConfirmationsWanted()) {
            encode(command, trade, date, direction, balance, position);
        } else {
            balance.member().skipEvent();
        }
    }

    private void encode(
            Command command,
            TradeMessage trade,
            int date,
            Direction direction,
            CollateralBalance balance,
            int position) {
        FrameBuffer events = command.events();
        int block = events.add(TradeConfirmedEncoder.TEMPLATE_ID, TradeConfirmedEncoder.BLOCK_LENGTH);
        byte[] out = events.bytes();
        int portfolio = positions.portfolio(position);
        balance.member().address(out, block);
        Bytes.putInt(out, block + TradeConfirmedEncoder.dateEncodingOffset(), date);
        Account account = positions.account(position);
        account.id().put(out, block + TradeConfirmedEncoder.accountEncodingOffset());
        copyId(trade, trade.seriesAt(), out, block + TradeConfirmedEncoder.seriesEncodingOffset());
        copyId(trade, trade.idAt(), out, block + TradeConfirmedEncoder.tradeEncodingOffset());
        out[block + TradeConfirmedEncoder.directionEncodingOffset()] = (byte) direction.value();
        Bytes.putLong(out, block + TradeConfirmedEncoder.qtyEncodingOffset(), trade.qty());
        Bytes.putDecimal(
                out, block + TradeConfirmedEncoder.priceEncodingOffset(), trade.priceMantissa(), trade.priceExponent());
        long longQty = positions.longQty(position);
        long shortQty = positions.shortQty(position);
        if (positions.layer(position) == Layer.NIGHT) {
            int day = positions.find(account, positions.series(position));
            long longSum = longQty + positions.longQty(day);
            long shortSum = shortQty + positions.shortQty(day);
            longQty = account.isKeptGross() ? GrossMargin.held(longSum, shortSum) : Math.max(0, longSum - shortSum);
            shortQty = longQty - (longSum - shortSum);
        }
        Bytes.putLong(out, block + TradeConfirmedEncoder.longQtyEncodingOffset(), longQty);
        Bytes.putLong(out, block + TradeConfirmedEncoder.shortQtyEncodingOffset(), shortQty);
        putMargin(out, block + TradeConfirmedEncoder.requirementEncodingOffset(), balance.currency(), portfolio);
    }

    private static void copyId(TradeMessage trade, int from, byte[] out, int to) {
        byte[] in = trade.bytes();
        Bytes.putLong(out, to, Bytes.getLong(in, from));
        Bytes.putLong(out, to + 8, Bytes.getLong(in, from + 8));
        Bytes.putLong(out, to + 16, Bytes.getLong(in, from + 16));
        Bytes.putLong(out, to + 24, Bytes.getLong(in, from + 24));
    }

    void answer(Command command, YesNo duplicate, Currency currency, int buyerPortfolio, int sellerPortfolio) {
        FrameBuffer answers = command.answers();
        int block = answers.add(TradeAcceptedEncoder.TEMPLATE_ID, TradeAcceptedEncoder.BLOCK_LENGTH);
        byte[] out = answers.bytes();
        Bytes.putLong(
                out,
                block + TradeAcceptedEncoder.numberEncodingOffset(),
                command.record().number());
        Bytes.putLong(
                out,
                block + TradeAcceptedEncoder.sequenceEncodingOffset(),
                command.record().sequence());
        out[block + TradeAcceptedEncoder.duplicateEncodingOffset()] = (byte) duplicate.value();
        for (int i = 0; i < TradeAcceptedEncoder.currencyLength(); i++) {
            out[block + TradeAcceptedEncoder.currencyEncodingOffset() + i] =
                    (byte) currency.code().charAt(i);
        }
        putMargin(out, block + TradeAcceptedEncoder.buyerRequirementEncodingOffset(), currency, buyerPortfolio);
        putMargin(out, block + TradeAcceptedEncoder.sellerRequirementEncodingOffset(), currency, sellerPortfolio);
    }

    /**
     * Writes a portfolio's requirement, and then whether it is complete. These two fields are adjacent in both the
     * confirmation and the answer.
     */
    private void putMargin(byte[] out, int at, Currency currency, int portfolio) {
        Bytes.putDecimal(out, at, margins.requirement(portfolio), -currency.decimals());
        out[at + DecimalEncoder.ENCODED_LENGTH] =
                (byte) Command.yesNo(margins.isComplete(portfolio)).value();
    }
}
