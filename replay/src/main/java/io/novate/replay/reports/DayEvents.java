package io.novate.replay.reports;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.sbe.TradeConfirmedDecoder;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.replay.Observer;
import io.novate.replay.StateMachine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The cash and exercise events of the current day, which the state itself does not keep. */
public final class DayEvents implements Observer {
    private final List<TextLine> events = new ArrayList<>();

    /** How many of the events belong to a day that has closed. Later ones are cash that moved between days. */
    private int settled;

    @Override
    public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        if (settled > 0 && state.statements().openDay() != null) {
            events.subList(0, settled).clear();
            settled = 0;
        }
        FrameBuffer frames = output.events();
        for (int frame = firstEvent; frame < frames.length(); frame = frames.next(frame)) {
            if (Frames.templateId(frames.buffer(), frame) != TradeConfirmedDecoder.TEMPLATE_ID) {
                events.add(Schema.decode(frames.buffer(), frame));
            }
        }
    }

    @Override
    public void onClose(StateMachine state) {
        settled = events.size();
    }

    Stream<TextLine> named(String verb) {
        return events.stream().filter(event -> event.verb().equals(verb));
    }
}
