package io.novate.server;

import io.novate.journal.DataDirectory;
import io.novate.journal.DataException;
import io.novate.journal.DurableFiles;
import io.novate.replay.ProgressMonitor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import javax.net.ssl.SSLException;
import org.agrona.CloseHelper;

/** A running server: a sequencer on a data directory, and the TCP gateway on its own thread. Thread-safe. */
public final class Server implements AutoCloseable {
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Gateway gateway;
    private final InetSocketAddress address;
    private final InetSocketAddress internalAddress;
    private final boolean madeCredentials;

    private Server(
            Gateway gateway, InetSocketAddress address, InetSocketAddress internalAddress, boolean madeCredentials) {
        this.gateway = gateway;
        this.address = address;
        this.internalAddress = internalAddress;
        this.madeCredentials = madeCredentials;
    }

    /** Starts a single server with the default limits and without TLS. */
    public static Server start(
            DataDirectory directory, InetSocketAddress address, PipelineSettings settings, ProgressMonitor monitor)
            throws IOException {
        return start(directory, address, settings, AccessSettings.DEFAULT, monitor);
    }

    /**
     * Recovers the directory, then listens. Port 0 chooses any free port.
     *
     * @throws IOException if the address cannot be used
     * @throws DataException if the directory cannot be used
     */
    public static Server start(
            DataDirectory directory,
            InetSocketAddress address,
            PipelineSettings settings,
            AccessSettings access,
            ProgressMonitor monitor)
            throws IOException {
        return start(
                directory,
                address,
                settings,
                access,
                monitor,
                wake -> Pipeline.openSingleNode(directory, settings, monitor, wake));
    }

    /**
     * Starts a server on the given sequencer, such as a cluster node. A cluster node creates no credentials, because
     * they would differ from those of the other nodes.
     */
    public static Server start(
            DataDirectory directory,
            InetSocketAddress address,
            PipelineSettings settings,
            AccessSettings access,
            ProgressMonitor monitor,
            Sequencer.Opener opener)
            throws IOException {
        if (access.tls() == null && !address.getAddress().isLoopbackAddress()) {
            throw new SSLException("any address but loopback needs TLS");
        }
        Selector selector = Selector.open();
        ServerSocketChannel listener = null;
        Sequencer sequencer = null;
        try {
            sequencer = opener.open(selector::wakeup);
            boolean madeCredentials = Files.notExists(directory.cluster()) && new Credentials(directory).createIfNone();
            listener = ServerSocketChannel.open(
                    address.getAddress() instanceof Inet4Address
                            ? StandardProtocolFamily.INET
                            : StandardProtocolFamily.INET6);
            listener.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(address);
            InetSocketAddress bound = (InetSocketAddress) listener.getLocalAddress();
            DurableFiles.replace(
                    directory.addressFile(), bound.getAddress().getHostAddress() + ":" + bound.getPort() + "\n");
            ServerSocketChannel internalListener = access.tls() == null
                    ? listener
                    : ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            Gateway gateway =
                    new Gateway(listener, internalListener, selector, sequencer, directory, access, monitor, settings);
            Server server =
                    new Server(gateway, bound, (InetSocketAddress) internalListener.getLocalAddress(), madeCredentials);
            server.run(directory, sequencer, listener, selector);
            return server;
        } catch (IOException | RuntimeException e) {
            CloseHelper.quietCloseAll(listener, sequencer, selector);
            throw e;
        }
    }

    private void run(DataDirectory directory, Sequencer sequencer, ServerSocketChannel listener, Selector selector) {
        Thread thread = new Thread(
                () -> {
                    try (selector;
                            sequencer;
                            listener) {
                        gateway.run();
                        Files.deleteIfExists(directory.addressFile());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                    ended.complete(true);
                },
                "novate-gateway");
        thread.setUncaughtExceptionHandler((failed, cause) -> ended.completeExceptionally(cause));
        thread.setDaemon(true);
        thread.start();
    }

    public InetSocketAddress address() {
        return address;
    }

    /** Returns the address for other gateways in this process. It is on loopback and has no TLS, but needs a logon. */
    public InetSocketAddress internalAddress() {
        return internalAddress;
    }

    /** Returns whether this was a first start, which created the operator's and the exchange's credentials. */
    public boolean madeCredentials() {
        return madeCredentials;
    }

    /** Waits until the server has stopped. If a failure stopped it, throws that failure. */
    public void await() {
        try {
            ended.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Answers the commands that have been read, saves a snapshot, and stops. */
    @Override
    public void close() {
        gateway.stop();
        await();
    }
}
