package io.novate.server;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.Frames;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.ChallengeEncoder;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.sbe.HeartbeatDecoder;
import io.novate.codecs.sbe.LogonDecoder;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.SubscribeDecoder;
import io.novate.codecs.sbe.Termination;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import java.security.SecureRandom;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Splits a TCP client's input into frames, checks them, and publishes the valid ones to the sequencer. It also handles
 * logons and subscriptions. Only the gateway thread may use it.
 */
final class InboundFrameHandler {
    private final SecureRandom random;
    private final Sequencer sequencer;
    private final AdmissionControl admission;
    private long nowNs;

    InboundFrameHandler(Sequencer sequencer, AdmissionControl admission, SecureRandom random) {
        this.random = random;
        this.sequencer = sequencer;
        this.admission = admission;
    }

    void greet(Connection connection) {
        random.nextBytes(connection.nonce);
        connection.send(
                new ChallengeEncoder(), challenge -> challenge.putNonce(connection.nonce, 0, connection.nonce.length));
    }

    /**
     * Takes as many complete frames as the ring has room for. The rest stay in the inbox, which applies back-pressure.
     */
    void take(Connection connection, long timeNs) {
        nowNs = timeNs;
        int frame = 0;
        Slot slot;
        while (connection.takesInput()
                && connection.mayUseSlot()
                && connection.maySend(nowNs)
                && (slot = sequencer.freeSlot()) != null
                && hasValidFrame(connection, frame)) {
            if (isCommand(connection, frame)) {
                frame = takeCommands(connection, slot, frame);
            } else {
                takeSessionMessage(connection, slot, frame);
                connection.countMessage(nowNs);
                frame += Frames.length(connection.frames, frame);
            }
        }
        if (frame > 0) {
            connection.inbox.flip().position(frame).compact();
        }
    }

    /** Returns whether a complete, valid frame starts at an offset. An invalid frame ends the connection. */
    private boolean hasValidFrame(Connection connection, int frame) {
        UnsafeBuffer frames = connection.frames;
        int available = connection.inbox.position() - frame;
        if (available >= Frames.FRAMING_LENGTH && !hasValidFraming(connection, frame)) {
            return false;
        }
        if (available < Frames.FRAMING_LENGTH || available < Frames.length(frames, frame)) {
            if (available > 0 && connection.hasInputEnded()) {
                connection.terminate(Termination.MALFORMED_FRAME, "the input ended inside a frame");
            }
            return false;
        }
        String error = Schema.shapeError(frames, frame);
        if (error != null) {
            connection.terminate(Termination.MALFORMED_FRAME, error);
        }
        return error == null && isKnownToEveryNode(connection, frame);
    }

    /**
     * Ends the connection if the frame is a command that some node of the cluster may not know. A node with an older
     * program would stop at such a command, so it must not enter the log.
     */
    private boolean isKnownToEveryNode(Connection connection, int frame) {
        int version = Frames.version(connection.frames, frame);
        if (version <= RulesVersion.V1.schemaVersion()
                || version <= sequencer.schemaVersion()
                || !isCommand(connection, frame)) {
            return true;
        }
        connection.terminate(
                Termination.NODES_NOT_UPGRADED,
                requireNonNull(Schema.find(Frames.templateId(connection.frames, frame)))
                                .verb() + " needs all three nodes to be running with schema version " + version
                        + "; see cluster status");
        return false;
    }

    private static boolean hasValidFraming(Connection connection, int frame) {
        long length = Integer.toUnsignedLong(Frames.length(connection.frames, frame));
        if (Frames.encodingType(connection.frames, frame) != Frames.ENCODING_TYPE) {
            connection.terminate(Termination.MALFORMED_FRAME, "a frame's encoding type must be 0xEB50");
        } else if (length < Frames.HEADER_LENGTH) {
            connection.terminate(
                    Termination.MALFORMED_FRAME, "a frame of " + length + " bytes cannot hold its headers");
        } else if (length > Frames.MAX_INBOUND_LENGTH) {
            connection.terminate(
                    Termination.FRAME_TOO_LARGE,
                    "a frame may have " + Frames.MAX_INBOUND_LENGTH + " bytes, and this one claims " + length);
        }
        return !connection.isEnding();
    }

    private static boolean isCommand(Connection connection, int frame) {
        return connection.sender != null
                && MessageType.Category.of(Frames.templateId(connection.frames, frame)) == MessageType.Category.COMMAND;
    }

    /** Fills one slot with commands that are all new or all resent. Returns the offset of the first frame not taken. */
    private int takeCommands(Connection connection, Slot slot, int first) {
        boolean resent = connection.nextNumber < connection.firstNewNumber;
        RecordBuilder record = begin(connection, slot);
        int frame = first;
        do {
            record.add(connection.frames, frame);
            frame += Frames.length(connection.frames, frame);
            connection.nextNumber++;
            connection.countMessage(nowNs);
        } while (connection.maySend(nowNs)
                && connection.nextNumber != connection.firstNewNumber
                && hasValidFrame(connection, frame)
                && isCommand(connection, frame)
                && record.hasRoomFor(Frames.length(connection.frames, frame)));
        if (resent) {
            // Pause until the resent commands are checked. If they differ from the originals, the client has lost
            // count, and its later commands must not be applied.
            connection.paused = true;
            sequencer.publish(slot, Slot.Kind.RESEND);
        } else {
            sequencer.publishCommands(slot, Sequencer.NOW, record.needsSeed() ? random.nextLong() : 0);
        }
        return frame;
    }

    private void takeSessionMessage(Connection connection, Slot slot, int frame) {
        int templateId = Frames.templateId(connection.frames, frame);
        Sender sender = connection.sender;
        if (templateId == LogonDecoder.TEMPLATE_ID && sender == null) {
            logOn(connection, slot, Frames.decode(connection.frames, frame, new LogonDecoder()));
        } else if (templateId == SubscribeDecoder.TEMPLATE_ID && sender != null) {
            subscribe(connection, sender, slot, Frames.decode(connection.frames, frame, new SubscribeDecoder()));
        } else if (templateId != HeartbeatDecoder.TEMPLATE_ID || sender == null) {
            String verb = requireNonNull(Schema.find(templateId)).verb();
            connection.terminate(
                    Termination.UNEXPECTED_MESSAGE,
                    sender == null ? "logon must come before " + verb : "a client does not send " + verb + " here");
        }
    }

    private void logOn(Connection connection, Slot slot, LogonDecoder logon) {
        Sender sender = admission.logOn(connection, logon, nowNs);
        if (sender == null) {
            return;
        }
        connection.sender = sender;
        connection.session = logon.session();
        connection.firstNumberAsked = logon.firstNumber();
        connection.paused = true;
        begin(connection, slot);
        sequencer.publish(slot, Slot.Kind.LOGON);
    }

    private void subscribe(Connection connection, Sender sender, Slot slot, SubscribeDecoder request) {
        if (sender.role() != Role.OPERATOR && !sender.member().equals(request.member())) {
            connection.terminate(
                    Termination.SUBSCRIPTION_REFUSED, "only a member itself, or an operator, sees its events");
        } else if (connection.subscription != null) {
            connection.terminate(Termination.SUBSCRIPTION_REFUSED, "a connection has one subscription");
        } else {
            connection.subscription = new Subscription(connection, request.member(), request.firstEvent());
            slot.member = request.member();
            begin(connection, slot);
            sequencer.publish(slot, Slot.Kind.SUBSCRIBE);
        }
    }

    private static RecordBuilder begin(Connection connection, Slot slot) {
        slot.connection = connection;
        connection.countSlots(1);
        return slot.record.begin(
                Door.TCP, requireNonNull(connection.sender), connection.session, connection.nextNumber);
    }
}
