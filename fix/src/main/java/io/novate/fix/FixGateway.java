package io.novate.fix;

import io.novate.journal.DataDirectory;
import io.novate.replay.Monitor;
import io.novate.server.Credentials;
import io.novate.server.Server;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import quickfix.CompositeLogFactory;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FileStoreFactory;
import quickfix.LogFactory;
import quickfix.MessageStoreFactory;
import quickfix.RuntimeError;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.ThreadedSocketAcceptor;
import quickfix.mina.acceptor.DynamicAcceptorSessionProvider;

/**
 * Accepts FIX 4.4 sessions. Each is a client of the server under its user's own credential, so it has that user's role
 * and limits, and nothing is acknowledged before it is on disk.
 */
public final class FixGateway implements AutoCloseable {
    /** What the other side gives as TargetCompID. */
    static final String COMP_ID = "NOVATE";

    private final ThreadedSocketAcceptor acceptor;
    private final FixSessionBridges conversations;

    private FixGateway(ThreadedSocketAcceptor acceptor, FixSessionBridges conversations) {
        this.acceptor = acceptor;
        this.conversations = conversations;
    }

    /** Port 0 takes any free port. Any address but loopback needs TLS. */
    public static FixGateway open(
            DataDirectory directory,
            Server server,
            InetSocketAddress address,
            @Nullable SSLContext tls,
            Monitor monitor)
            throws IOException {
        if (tls == null && !address.getAddress().isLoopbackAddress()) {
            throw new SSLException("any address but loopback needs TLS");
        }
        Path store = directory.root().resolve("fix");
        SessionID template = new SessionID("FIX.4.4", COMP_ID, DynamicAcceptorSessionProvider.WILDCARD);
        SessionSettings settings = settings(template, address, store);
        FixLogonFilter doorkeeper = new FixLogonFilter(new Credentials(directory));
        FixSessionBridges conversations = new FixSessionBridges(doorkeeper, server.innerAddress(), store, monitor);
        MessageStoreFactory stores = new FileStoreFactory(settings);
        // A log of messages would hold the passwords.
        LogFactory noLog = new CompositeLogFactory(new LogFactory[0]);
        try {
            ThreadedSocketAcceptor acceptor = new ThreadedSocketAcceptor(
                    conversations, stores, settings, noLog, new DefaultMessageFactory(), 1000);
            acceptor.setSessionProvider(
                    address,
                    new DynamicAcceptorSessionProvider(
                            settings,
                            List.of(new DynamicAcceptorSessionProvider.TemplateMapping(template, template)),
                            conversations,
                            stores,
                            noLog,
                            new DefaultMessageFactory()));
            acceptor.setIoFilterChainBuilder(chain -> doorkeeper.guard(chain, tls));
            acceptor.start();
            return new FixGateway(acceptor, conversations);
        } catch (ConfigError | RuntimeError e) {
            throw new IOException(
                    Stream.iterate((Throwable) e, Objects::nonNull, Throwable::getCause)
                            .reduce(e, (outer, inner) -> inner)
                            .getMessage(),
                    e);
        }
    }

    private static SessionSettings settings(SessionID template, InetSocketAddress address, Path store) {
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType",
                        "acceptor",
                        "SocketAcceptAddress",
                        address.getAddress().getHostAddress(),
                        "SocketAcceptPort",
                        Integer.toString(address.getPort()),
                        "SocketReuseAddress",
                        "Y",
                        "NonStopSession",
                        "Y",
                        "FileStorePath",
                        store.toString(),
                        "UseDataDictionary",
                        "Y",
                        "DataDictionary",
                        "FIX44.xml",
                        "ValidateUserDefinedFields",
                        "N")
                .forEach(settings::setString);
        settings.setString(template, "AcceptorTemplate", "Y");
        return settings;
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) acceptor.getEndpoints().iterator().next().getLocalAddress();
    }

    @Override
    public void close() {
        acceptor.stop();
        conversations.close();
    }
}
