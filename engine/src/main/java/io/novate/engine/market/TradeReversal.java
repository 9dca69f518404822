package io.novate.engine.market;

import io.novate.engine.amendments.TradeHistory;
import io.novate.engine.base.Command;
import io.novate.engine.collateral.Posting;
import java.util.List;
import java.util.function.Consumer;

/** Works out how to undo trades that the exchange has cancelled (TCH 409). */
public interface TradeReversal {
    /** The cash to post, and the step that changes the positions once the command is accepted. */
    record Plan(List<Posting> postings, Consumer<Command> rebook) {
        public static final Plan NOTHING = new Plan(List.of(), command -> {});
    }

    /** Plans to undo booked trades of one series and day, and rejects the command if that is not possible. */
    Plan plan(List<TradeHistory> trades);

    /** Rejects a trial cancellation that could not be carried out. */
    void check(TradeHistory trade);
}
