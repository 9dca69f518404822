package io.novate.fix;

import io.novate.journal.DataDirectory;
import io.novate.replay.ProgressMonitor;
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
 * Accepts FIX 4.4 sessions. Each session connects to the server as an ordinary client with its user's credential. So it
 * has that user's role and limits, and no command is acknowledged before it is on disk.
 */
public final class FixGateway implements AutoCloseable {
    /** Novate's CompID, which a counterparty sends as TargetCompID. */
    static final String COMP_ID = "NOVATE";

    private final ThreadedSocketAcceptor acceptor;
    private final FixSessionBridges bridges;

    private FixGateway(ThreadedSocketAcceptor acceptor, FixSessionBridges bridges) {
        this.acceptor = acceptor;
        this.bridges = bridges;
    }

    /** Starts the gateway. Port 0 chooses a free port. TLS is required unless the address is loopback. */
    public static FixGateway open(
            DataDirectory directory,
            Server server,
            InetSocketAddress address,
            @Nullable SSLContext tls,
            ProgressMonitor monitor)
            throws IOException {
        if (tls == null && !address.getAddress().isLoopbackAddress()) {
            throw new SSLException("any address but loopback needs TLS");
        }
        Path store = directory.root().resolve("fix");
        SessionID template = new SessionID("FIX.4.4", COMP_ID, DynamicAcceptorSessionProvider.WILDCARD);
        SessionSettings settings = settings(template, address, store);
        FixLogonFilter logonFilter = new FixLogonFilter(new Credentials(directory));
        FixSessionBridges bridges = new FixSessionBridges(logonFilter, server.internalAddress(), store, monitor);
        MessageStoreFactory stores = new FileStoreFactory(settings);
        // Messages are not logged, because logon messages contain passwords.
        LogFactory noLog = new CompositeLogFactory(new LogFactory[0]);
        try {
            ThreadedSocketAcceptor acceptor =
                    new ThreadedSocketAcceptor(bridges, stores, settings, noLog, new DefaultMessageFactory(), 1000);
            acceptor.setSessionProvider(
                    address,
                    new DynamicAcceptorSessionProvider(
                            settings,
                            List.of(new DynamicAcceptorSessionProvider.TemplateMapping(template, template)),
                            bridges,
                            stores,
                            noLog,
                            new DefaultMessageFactory()));
            acceptor.setIoFilterChainBuilder(chain -> logonFilter.install(chain, tls));
            acceptor.start();
            return new FixGateway(acceptor, bridges);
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
        bridges.close();
    }
}
