package io.novate.fix;

import io.novate.journal.DataException;
import io.novate.replay.ProgressMonitor;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.agrona.CloseHelper;
import quickfix.ApplicationAdapter;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.SessionID;
import quickfix.UnsupportedMessageType;
import quickfix.field.MsgType;
import quickfix.fix44.PositionMaintenanceRequest;
import quickfix.fix44.RequestForPositions;
import quickfix.fix44.TradeCaptureReport;

/** Opens a {@link FixSessionBridge} for each FIX session that logs on, and passes the session's messages to it. */
final class FixSessionBridges extends ApplicationAdapter implements AutoCloseable {
    private final Map<SessionID, FixSessionBridge> bridges = new ConcurrentHashMap<>();
    private final FixLogonFilter logonFilter;
    private final InetSocketAddress server;
    private final Path store;
    private final ProgressMonitor monitor;

    FixSessionBridges(FixLogonFilter logonFilter, InetSocketAddress server, Path store, ProgressMonitor monitor) {
        this.logonFilter = logonFilter;
        this.server = server;
        this.store = store;
        this.monitor = monitor;
    }

    @Override
    public void onLogon(SessionID id) {
        try {
            CloseHelper.quietClose(bridges.remove(id));
            bridges.put(
                    id, FixSessionBridge.start(id, logonFilter.logonOf(id.getTargetCompID()), server, store, monitor));
        } catch (IOException | DataException e) {
            FixSessionBridge.disconnect(id, e, monitor);
        }
    }

    @Override
    public void onLogout(SessionID id) {
        CloseHelper.quietClose(bridges.remove(id));
    }

    /**
     * Handles an application message. It returns only after the server has answered, so QuickFIX/J never counts a
     * message as received before its command is on disk.
     */
    @Override
    public void fromApp(Message message, SessionID id) throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
        FixSessionBridge bridge = bridges.get(id);
        if (bridge == null) {
            throw new IllegalStateException("the session is ending, so the message is left to be sent again");
        }
        Message reply =
                switch (message.getHeader().getString(MsgType.FIELD)) {
                    case TradeCaptureReport.MSGTYPE -> TradeCaptureHandler.onReport(message, bridge::submit);
                    case PositionMaintenanceRequest.MSGTYPE ->
                        PositionRequestHandler.onMaintenanceRequest(message, bridge::submit);
                    case RequestForPositions.MSGTYPE ->
                        PositionRequestHandler.onRequestForPositions(message, bridge.isMemberSession(), bridge::submit);
                    default -> throw new UnsupportedMessageType();
                };
        if (reply != null) {
            bridge.send(reply);
        }
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(List.copyOf(bridges.values()));
    }
}
