package io.novate.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import quickfix.ApplicationAdapter;
import quickfix.CompositeLogFactory;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FileStoreFactory;
import quickfix.LogFactory;
import quickfix.Message;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;
import quickfix.field.Password;

/** A QuickFIX/J initiator with dictionary validation on. A session-level Reject by either side fails the test. */
final class FixInitiator extends ApplicationAdapter implements AutoCloseable {
    final List<String> rejects = new CopyOnWriteArrayList<>();

    private final BlockingQueue<Message> received = new LinkedBlockingQueue<>();
    private final Semaphore logons = new Semaphore(0);
    private final Semaphore logouts = new Semaphore(0);
    private final SessionID id;
    private final String password;
    private final SocketInitiator initiator;

    FixInitiator(String user, String password, int port, Path store) throws ConfigError {
        this.password = password;
        id = new SessionID("FIX.4.4", user, FixGateway.COMP_ID);
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType",
                        "initiator",
                        "SocketConnectHost",
                        "127.0.0.1",
                        "SocketConnectPort",
                        "" + port,
                        "HeartBtInt",
                        "30",
                        "ReconnectInterval",
                        "1",
                        "NonStopSession",
                        "Y",
                        "FileStorePath",
                        store.toString(),
                        "UseDataDictionary",
                        "Y",
                        "DataDictionary",
                        "FIX44.xml")
                .forEach((key, value) -> settings.setString(id, key, value));
        initiator = new SocketInitiator(
                this,
                new FileStoreFactory(settings),
                settings,
                new CompositeLogFactory(new LogFactory[0]),
                new DefaultMessageFactory());
        initiator.start();
    }

    FixInitiator awaitLogon() throws InterruptedException {
        assertThat(logons.tryAcquire(30, TimeUnit.SECONDS))
                .as("logon of %s", id)
                .isTrue();
        return this;
    }

    boolean isLogonRejected() throws InterruptedException {
        return logouts.tryAcquire(30, TimeUnit.SECONDS) && logons.availablePermits() == 0;
    }

    void send(Message message) {
        quickfix.Session.lookupSession(id).send(message);
    }

    /** Waits for the next message, and returns its fields separated by "|". */
    String next() throws InterruptedException {
        Message message = received.poll(30, TimeUnit.SECONDS);
        assertThat(rejects).isEmpty();
        assertThat(message).isNotNull();
        return message.toString().replace('\u0001', '|');
    }

    String sendAndReceive(Message message) throws InterruptedException {
        send(message);
        return next();
    }

    @Override
    public void onLogon(SessionID session) {
        logons.release();
    }

    @Override
    public void onLogout(SessionID session) {
        logouts.release();
    }

    @Override
    public void toAdmin(Message message, SessionID session) {
        if (message instanceof quickfix.fix44.Logon) {
            message.setString(Password.FIELD, password);
        }
        fromAdmin(message, session);
    }

    @Override
    public void fromAdmin(Message message, SessionID session) {
        if (message instanceof quickfix.fix44.Reject) {
            rejects.add(message.toString());
            received.add(message);
        }
    }

    @Override
    public void fromApp(Message message, SessionID session) {
        received.add(message);
    }

    @Override
    public void close() {
        initiator.stop(true);
    }
}
