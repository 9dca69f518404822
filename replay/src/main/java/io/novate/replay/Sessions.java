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

/** All the sessions that have a command in the journal. */
final class Sessions {
    /** The most sessions that a member's user may have. The limit protects the server's memory. */
    private static final int MAX_SESSIONS = 100_000;

    /** How many of the latest sessions of a member's user keep their answers. */
    private static final int MAX_SESSIONS_WITH_ANSWERS = 64;

    private final Map<UnsafeBuffer, Session> sessions = new LinkedHashMap<>();
    private final UnsafeBuffer lookupKey = new UnsafeBuffer();
    /** Each user's sessions, oldest first. */
    private final Map<String, List<Session>> byUser = new HashMap<>();

    /** Returns a record's session, or null if that session has no command yet. */
    @Nullable
    Session find(CommandRecord record) {
        // The key is the session's name and the user, which are adjacent in a stamp. A local run is one session
        // whatever senders its lines name, so its key is only the name.
        int length =
                StampDecoder.sessionLength() + (record.stamp().door() == Door.LOCAL ? 0 : StampDecoder.userLength());
        lookupKey.wrap(record.buffer(), record.stamp().offset() + StampDecoder.sessionEncodingOffset(), length);
        return sessions.get(lookupKey);
    }

    Session findOrAdd(CommandRecord record) {
        Session session = find(record);
        if (session == null) {
            byte[] key = new byte[lookupKey.capacity()];
            lookupKey.getBytes(0, key);
            session = new Session();
            List<Session> userSessions = add(key, session);
            if (record.role() == Role.MEMBER && record.stamp().door() != Door.LOCAL) {
                userSessions.stream()
                        .filter(Session::keepsAnswers)
                        .sorted(Comparator.comparingLong(Session::lastSequence).reversed())
                        .skip(MAX_SESSIONS_WITH_ANSWERS)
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
        List<Session> userSessions = byUser.computeIfAbsent(user, none -> new ArrayList<>());
        userSessions.add(session);
        return userSessions;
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
