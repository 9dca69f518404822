package io.novate.engine.accounts;

import io.novate.codecs.Bytes;
import io.novate.engine.base.Command;
import io.novate.engine.base.Id;
import org.agrona.sbe.MessageEncoderFlyweight;

/** A clearing member, and the numbering of its events. */
public final class Member {
    private final int number;
    private final Id id;
    private long events;
    private boolean confirmationsWanted = true;

    Member(int number, Id id, long events) {
        this.number = number;
        this.id = id;
        this.events = events;
    }

    public int number() {
        return number;
    }

    public Id id() {
        return id;
    }

    /** How many events the member has had. */
    public long events() {
        return events;
    }

    /** Whether anyone is listening for this member's confirmations. It is not part of the state. */
    public boolean areConfirmationsWanted() {
        return confirmationsWanted;
    }

    void wantConfirmations(boolean wanted) {
        confirmationsWanted = wanted;
    }

    /** Uses up the number of an event that nobody is listening for. A replay can still produce it. */
    public void skipEvent() {
        events++;
    }

    /** Starts this member's next event, filling in the two fields that every event begins with. */
    public <E extends MessageEncoderFlyweight> E tell(Command command, E event) {
        command.event(event);
        address(event.buffer().byteArray(), event.offset());
        return event;
    }

    /** Fills in the two fields of an event that is written without an encoder. */
    public void address(byte[] event, int block) {
        id.put(event, block);
        Bytes.putLong(event, block + Id.LENGTH, ++events);
    }
}
