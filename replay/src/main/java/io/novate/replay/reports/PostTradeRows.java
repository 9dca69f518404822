package io.novate.replay.reports;

import io.novate.codecs.sbe.Keeping;
import io.novate.codecs.sbe.Side;
import io.novate.engine.statements.AccountName;
import java.util.stream.Stream;

/** The reports on accounts, trades, offers and large positions. */
final class PostTradeRows {
    private PostTradeRows() {}

    static Stream<Row> trades(Day day) {
        return day.statements()
                .postTrade()
                .trades()
                .map(part -> day.accountRow(
                        part.account(),
                        part.tradeDate(),
                        part.trade(),
                        part.part(),
                        part.parent() == 0 ? null : part.parent(),
                        part.series(),
                        part.direction(),
                        part.qty(),
                        part.price(),
                        part.effect(),
                        part.state(),
                        part.cause(),
                        part.instruction(),
                        part.apt(),
                        part.account().side()));
    }

    static Stream<Row> accounts(Day day) {
        return day.statements()
                .postTrade()
                .accounts()
                .map(terms -> day.accountRow(
                        terms.account(),
                        terms.type(),
                        terms.keeping(),
                        terms.offsetting(),
                        terms.marginedGross() ? Keeping.GROSS : Keeping.NET,
                        terms.marginedWith(),
                        terms.participant(),
                        terms.trader(),
                        String.join(",", terms.classes()),
                        terms.lapses(),
                        terms.broker(),
                        terms.longOnly(),
                        terms.open(),
                        terms.account().side()));
    }

    /** A row for each side. The taker's shows neither the giver's account nor whether that is a client's. */
    static Stream<Row> offers(Day day) {
        return day.statements()
                .postTrade()
                .offers()
                .flatMap(offer -> Stream.of(offer.from(), new AccountName(offer.taker(), Side.HOUSE, ""))
                        .map(party -> day.accountRow(
                                party,
                                offer.offer(),
                                offer.from().member(),
                                offer.taker(),
                                offer.made(),
                                offer.series(),
                                offer.longQty(),
                                offer.shortQty(),
                                offer.trade())));
    }

    static Stream<Row> largePositions(Day day) {
        return day.statements()
                .postTrade()
                .largePositions()
                .map(large -> day.accountRow(
                        large.account(),
                        large.product(),
                        large.size(),
                        large.limit(),
                        large.level(),
                        large.account().side()));
    }
}
