package io.novate.replay;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.StampDecoder;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Every session that has a command in the journal. */
final class Sessions {
    /** Limits for a member's user, so that starting sessions cannot use up the server's memory. */
    private static final int MAX_SESSIONS = 100_000;

    private static final int MAX_WITH_ANSWERS = 64;
    private final Map<UnsafeBuffer, Session> sessions = new LinkedHashMap<>();
    private final UnsafeBuffer probe = new UnsafeBuffer();
    /** By user, oldest first. */
    private final Map<String, List<Session>> byUser = new HashMap<>();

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
            List<Session> users = add(key, session);
            if (record.role() == Role.MEMBER && record.stamp().door() != Door.LOCAL) {
                users.stream()
                        .filter(Session::keepsAnswers)
                        .sorted(Comparator.comparingLong(Session::lastSequence).reversed())
                        .skip(MAX_WITH_ANSWERS)
                        .toList()
                        .forEach(Session::forgetAnswers);
            }
        }
        return session;
    }

    private List<Session> add(byte[] key, Session session) {
        sessions.put(new UnsafeBuffer(key), session);
        String user = new String(
                        key,
                        StampDecoder.sessionLength(),
                        key.length - StampDecoder.sessionLength(),
                        StandardCharsets.US_ASCII)
                .replace("\0", "");
        List<Session> users = byUser.computeIfAbsent(user, none -> new ArrayList<>());
        users.add(session);
        return users;
    }

    boolean hasRoomFor(CommandRecord record) {
        return record.role() != Role.MEMBER
                || find(record) != null
                || byUser.getOrDefault(record.stamp().user(), List.of()).size() < MAX_SESSIONS;
    }

    void forgetIdleBefore(int day) {
        sessions.values().forEach(session -> session.forgetIfIdleBefore(day));
    }

    boolean matchSnapshot(Sessions saved) {
        return List.copyOf(sessions.keySet()).equals(List.copyOf(saved.sessions.keySet()))
                && sessions.entrySet().stream()
                        .allMatch(entry ->
                                entry.getValue().matchesSnapshot(requireNonNull(saved.sessions.get(entry.getKey()))));
    }

    void write(StateWriter out) {
        out.each(
                sessions.entrySet(),
                entry -> entry.getValue().write(out.bytes(entry.getKey().byteArray())));
    }

    void read(StateReader in) {
        in.each(() -> add(in.bytes(), Session.read(in)));
    }
}
