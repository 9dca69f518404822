package io.novate.fix;

import io.novate.journal.DataException;
import io.novate.replay.Monitor;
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

/** Hands each FIX session's messages to its {@link FixSessionBridge}. */
final class FixSessionBridges extends ApplicationAdapter implements AutoCloseable {
    private final Map<SessionID, FixSessionBridge> open = new ConcurrentHashMap<>();
    private final FixLogonFilter doorkeeper;
    private final InetSocketAddress server;
    private final Path store;
    private final Monitor monitor;

    FixSessionBridges(FixLogonFilter doorkeeper, InetSocketAddress server, Path store, Monitor monitor) {
        this.doorkeeper = doorkeeper;
        this.server = server;
        this.store = store;
        this.monitor = monitor;
    }

    @Override
    public void onLogon(SessionID id) {
        try {
            CloseHelper.quietClose(open.remove(id));
            open.put(id, FixSessionBridge.start(id, doorkeeper.passOf(id.getTargetCompID()), server, store, monitor));
        } catch (IOException | DataException e) {
            FixSessionBridge.end(id, e, monitor);
        }
    }

    @Override
    public void onLogout(SessionID id) {
        CloseHelper.quietClose(open.remove(id));
    }

    /** It returns only once the answer has come, so the library never counts as received what is not on disk. */
    @Override
    public void fromApp(Message message, SessionID id) throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
        FixSessionBridge conversation = open.get(id);
        if (conversation == null) {
            throw new IllegalStateException("the session is ending, so the message is left to be sent again");
        }
        Message reply =
                switch (message.getHeader().getString(MsgType.FIELD)) {
                    case TradeCaptureReport.MSGTYPE -> TradeReports.take(message, conversation::ask);
                    case PositionMaintenanceRequest.MSGTYPE -> PositionRequests.maintain(message, conversation::ask);
                    case RequestForPositions.MSGTYPE ->
                        PositionRequests.request(message, conversation.isMembers(), conversation::ask);
                    default -> throw new UnsupportedMessageType();
                };
        if (reply != null) {
            conversation.send(reply);
        }
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(List.copyOf(open.values()));
    }
}
