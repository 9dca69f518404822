package io.novate.replay;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.StampDecoder;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Every session that has a command in the journal. */
final class Sessions {
    private final Map<UnsafeBuffer, Session> sessions = new LinkedHashMap<>();
    private final UnsafeBuffer probe = new UnsafeBuffer();

    /** A record's session, or null if it has no command yet. */
    @Nullable
    Session find(CommandRecord record) {
        // The user follows the session's name in a stamp. A local run is one session, whatever senders its lines name.
        int length =
                StampDecoder.sessionLength() + (record.stamp().door() == Door.LOCAL ? 0 : StampDecoder.userLength());
        probe.wrap(record.buffer(), record.stamp().offset() + StampDecoder.sessionEncodingOffset(), length);
        return sessions.get(probe);
    }

    Session findOrAdd(CommandRecord record) {
        Session session = find(record);
        if (session == null) {
            byte[] key = new byte[probe.capacity()];
            probe.getBytes(0, key);
            session = new Session();
            sessions.put(new UnsafeBuffer(key), session);
        }
        return session;
    }

    void forgetIdleBefore(int day) {
        sessions.values().forEach(session -> session.forgetIfIdleBefore(day));
    }

    void write(StateWriter out) {
        out.each(
                sessions.entrySet(),
                entry -> entry.getValue().write(out.bytes(entry.getKey().byteArray())));
    }

    void read(StateReader in) {
        in.each(() -> sessions.put(new UnsafeBuffer(in.bytes()), Session.read(in)));
    }
}
