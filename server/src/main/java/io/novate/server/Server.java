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

/** A running clearing house: the pipeline on a data directory, with its TCP door. */
public final class Server implements AutoCloseable {
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Gateway gateway;
    private final InetSocketAddress address;
    private final InetSocketAddress innerAddress;
    private final boolean madeCredentials;

    private Server(
            Gateway gateway, InetSocketAddress address, InetSocketAddress innerAddress, boolean madeCredentials) {
        this.gateway = gateway;
        this.address = address;
        this.innerAddress = innerAddress;
        this.madeCredentials = madeCredentials;
    }

    /** With the usual limits, and without TLS. */
    public static Server start(
            DataDirectory directory, InetSocketAddress address, PipelineSettings settings, ProgressMonitor monitor)
            throws IOException {
        return start(directory, address, settings, Access.DEFAULT, monitor);
    }

    /**
     * Recovers the directory, then listens. Port 0 takes any free port.
     *
     * @throws IOException if the address cannot be used
     * @throws DataException if the directory cannot be used
     */
    public static Server start(
            DataDirectory directory,
            InetSocketAddress address,
            PipelineSettings settings,
            Access access,
            ProgressMonitor monitor)
            throws IOException {
        return start(
                directory,
                address,
                settings,
                access,
                monitor,
                wake -> Pipeline.openAlone(directory, settings, monitor, wake));
    }

    /** The same with another sequencer. A cluster's node makes no credentials, which would differ from the others'. */
    public static Server start(
            DataDirectory directory,
            InetSocketAddress address,
            PipelineSettings settings,
            Access access,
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
            ServerSocketChannel inner = access.tls() == null
                    ? listener
                    : ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            Gateway gateway = new Gateway(listener, inner, selector, sequencer, directory, access, monitor, settings);
            Server server = new Server(gateway, bound, (InetSocketAddress) inner.getLocalAddress(), madeCredentials);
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

    /** Where other doors of this process connect: on loopback and without TLS, but with the same logon. */
    public InetSocketAddress innerAddress() {
        return innerAddress;
    }

    /** Whether this was a first start, which made the operator's and the exchange's credentials. */
    public boolean madeCredentials() {
        return madeCredentials;
    }

    /** Waits until the server has stopped, and throws what stopped it if that was a failure. */
    public void await() {
        try {
            ended.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Answers what has been taken in, saves a snapshot, and stops. */
    @Override
    public void close() {
        gateway.stop();
        await();
    }
}
