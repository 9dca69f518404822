package io.novate.system.compatibility.recording;

import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import quickfix.ApplicationAdapter;
import quickfix.CompositeLogFactory;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldMap;
import quickfix.FileStoreFactory;
import quickfix.LogFactory;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;
import quickfix.field.Password;
import quickfix.fix44.Logon;
import quickfix.fix44.TradeCaptureReport;

/** The user's side of a FIX session, which keeps its sequence numbers in files and never resets them. */
public final class FixInitiator extends ApplicationAdapter implements AutoCloseable {
    /** The exchange that reports trades over FIX in the served market. */
    public static final String EXCHANGE = "fix-exchange";

    /** The user who receives BETA's drop copies in the served market. */
    public static final String MEMBER = "fix-beta";

    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> sessionMessages = new LinkedBlockingQueue<>();
    private final CompletableFuture<SessionID> loggedOn = new CompletableFuture<>();
    private final SessionID id;
    private final String password;
    private final SocketInitiator initiator;

    private FixInitiator(Path market, String user, int port) throws IOException, ConfigError {
        id = new SessionID("FIX.4.4", user, "NOVATE");
        password = Files.readAllLines(market.resolve("data/credentials/" + user + ".key"))
                .get(1)
                .substring("secret=".length());
        SessionSettings settings = new SessionSettings();
        Map.ofEntries(
                        Map.entry("ConnectionType", "initiator"),
                        Map.entry("SocketConnectHost", "127.0.0.1"),
                        Map.entry("SocketConnectPort", Integer.toString(port)),
                        Map.entry("HeartBtInt", "30"),
                        Map.entry("ReconnectInterval", "1"),
                        Map.entry("NonStopSession", "Y"),
                        Map.entry("FileStorePath", market.resolve("fix-clients").toString()),
                        Map.entry("DataDictionary", "FIX44.xml"))
                .forEach((key, value) -> settings.setString(id, key, value));
        initiator = new SocketInitiator(
                this,
                new FileStoreFactory(settings),
                settings,
                new CompositeLogFactory(new LogFactory[0]),
                new DefaultMessageFactory());
    }

    /** Logs on to a market's server on loopback, with the credential and sequence numbers in the market's folder. */
    public static FixInitiator logOn(Path market, String user, int port) throws IOException, ConfigError {
        FixInitiator session = new FixInitiator(market, user, port);
        try {
            session.initiator.start();
            session.loggedOn.orTimeout(TIMEOUT.toSeconds(), TimeUnit.SECONDS).join();
            return session;
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    /** Sends a trade command, which must state its date, as a TradeCaptureReport. Returns the acknowledgement. */
    public String report(TextLine trade) throws InterruptedException {
        String date = trade.get("date").replace("-", "");
        Message report = new TradeCaptureReport();
        set(report, Map.of(571, trade.get("id"), 570, "N", 55, trade.get("series"), 32, trade.get("qty")));
        set(report, Map.of(31, trade.get("price"), 75, date, 60, date + "-03:00:00"));
        report.addGroup(set(new TradeCaptureReport.NoSides(), Map.of(54, "1", 37, "1", 1, trade.get("buyer"))));
        report.addGroup(set(new TradeCaptureReport.NoSides(), Map.of(54, "2", 37, "2", 1, trade.get("seller"))));
        Session.lookupSession(id).send(report);
        return next();
    }

    private static <M extends FieldMap> M set(M message, Map<Integer, String> fields) {
        fields.forEach(message::setString);
        return message;
    }

    /** The next application message, with bars between its fields. */
    public String next() throws InterruptedException {
        return poll(TIMEOUT).orElseThrow();
    }

    Optional<String> poll(Duration timeout) throws InterruptedException {
        return Optional.ofNullable(received.poll(timeout.toMillis(), TimeUnit.MILLISECONDS));
    }

    /** The session messages that the server has sent so far, such as its Logon, with bars between their fields. */
    public String sessionMessages() {
        return String.join("\n", sessionMessages);
    }

    @Override
    public void onLogon(SessionID session) {
        loggedOn.complete(session);
    }

    @Override
    public void toAdmin(Message message, SessionID session) {
        if (message instanceof Logon) {
            message.setString(Password.FIELD, password);
        }
    }

    @Override
    public void fromAdmin(Message message, SessionID session) {
        sessionMessages.add(text(message));
    }

    @Override
    public void fromApp(Message message, SessionID session) {
        received.add(text(message));
    }

    private static String text(Message message) {
        return message.toString().replace('\u0001', '|');
    }

    /** Logs out and waits for the server's reply, so that both sides agree on the next sequence numbers. */
    public void logOut() {
        initiator.stop(false);
    }

    @Override
    public void close() {
        initiator.stop(true);
    }
}
