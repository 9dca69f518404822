package io.novate.server;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.sbe.SubscribeDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.concurrent.UnsafeBuffer;

/** Delivers each event to the subscriptions of its member, and to no others. Only the gateway thread may use it. */
final class EventRouter {
    private final Map<UnsafeBuffer, List<Subscription>> byMember = new HashMap<>();
    private final UnsafeBuffer lookupKey = new UnsafeBuffer();

    /** Encodes a member's id as it appears in an event. */
    static UnsafeBuffer key(String member) {
        return new UnsafeBuffer(
                Arrays.copyOf(member.getBytes(StandardCharsets.US_ASCII), SubscribeDecoder.memberLength()));
    }

    static void wrapMember(UnsafeBuffer view, UnsafeBuffer events, int frame) {
        view.wrap(events, frame + Frames.HEADER_LENGTH, SubscribeDecoder.memberLength());
    }

    void add(Subscription subscription) {
        byMember.computeIfAbsent(key(subscription.member()), member -> new ArrayList<>())
                .add(subscription);
    }

    void remove(Subscription subscription) {
        byMember.values().forEach(subscriptions -> subscriptions.remove(subscription));
        byMember.values().removeIf(List::isEmpty);
    }

    void route(FrameBuffer events) {
        for (int frame = 0; frame < events.length() && !byMember.isEmpty(); frame = events.next(frame)) {
            wrapMember(lookupKey, events.buffer(), frame);
            List<Subscription> subscriptions = byMember.getOrDefault(lookupKey, List.of());
            for (int i = 0; i < subscriptions.size(); i++) {
                subscriptions.get(i).onEvent(events.buffer(), frame);
            }
        }
    }
}
