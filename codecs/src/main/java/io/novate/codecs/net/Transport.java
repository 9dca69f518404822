package io.novate.codecs.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;
import tlschannel.ClientTlsChannel;
import tlschannel.NeedsReadException;
import tlschannel.NeedsWriteException;
import tlschannel.ServerTlsChannel;
import tlschannel.TlsChannel;

/** A non-blocking socket, with or without TLS. Not thread-safe: only one thread may use it. */
public final class Transport {
    private static final String[] PROTOCOLS = {"TLSv1.3", "TLSv1.2"};

    private final SocketChannel socket;
    private final @Nullable TlsChannel tls;
    private final ByteBuffer empty = ByteBuffer.allocate(0);
    private boolean unflushed;
    private boolean writeAwaitsRead;
    private boolean mayHaveMore;

    private Transport(SocketChannel socket, @Nullable TlsChannel tls) throws IOException {
        this.socket = socket;
        this.tls = tls;
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
    }

    public static Transport accepted(SocketChannel socket, @Nullable SSLContext context) throws IOException {
        return new Transport(
                socket,
                context == null
                        ? null
                        : ServerTlsChannel.newBuilder(socket, context)
                                .withEngineFactory(chosen -> {
                                    SSLEngine engine = chosen.createSSLEngine();
                                    engine.setUseClientMode(false);
                                    engine.setEnabledProtocols(PROTOCOLS);
                                    return engine;
                                })
                                .build());
    }

    /** Wraps a client's socket. With TLS, the server's certificate must match the host name in {@code server}. */
    public static Transport connected(SocketChannel socket, InetSocketAddress server, @Nullable SSLContext context)
            throws IOException {
        if (context == null) {
            return new Transport(socket, null);
        }
        SSLEngine engine = context.createSSLEngine(server.getHostString(), server.getPort());
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        parameters.setProtocols(PROTOCOLS);
        engine.setSSLParameters(parameters);
        engine.setUseClientMode(true);
        return new Transport(socket, ClientTlsChannel.newBuilder(socket, engine).build());
    }

    /** Returns the number of bytes read, or -1 at the end of the stream. */
    public int read(ByteBuffer into) throws IOException {
        if (tls == null) {
            return socket.read(into);
        }
        int start = into.position();
        mayHaveMore = true;
        try {
            while (into.hasRemaining()) {
                if (tls.read(into) < 0) {
                    mayHaveMore = into.position() > start;
                    return mayHaveMore ? into.position() - start : -1;
                }
            }
        } catch (NeedsReadException drained) {
            mayHaveMore = false;
        } catch (NeedsWriteException full) {
            mayHaveMore = false;
            unflushed = true;
        }
        return into.position() - start;
    }

    /**
     * Returns whether TLS may still hold bytes that it has taken from the socket. A selector does not report those, so
     * the caller must read again without waiting.
     */
    public boolean mayHaveMore() {
        return mayHaveMore;
    }

    /** Returns the number of bytes taken from the buffer. With TLS, some of them may still need a {@link #flush}. */
    public int write(ByteBuffer from) throws IOException {
        if (tls == null) {
            return socket.write(from);
        }
        int start = from.position();
        unflushed = false;
        writeAwaitsRead = false;
        try {
            tls.write(from);
        } catch (NeedsReadException handshakeInProgress) {
            writeAwaitsRead = true;
        } catch (NeedsWriteException full) {
            unflushed = true;
        }
        return from.position() - start;
    }

    /** Sends the bytes that TLS has buffered because the socket was full. Returns true if none remain. */
    public boolean flush() throws IOException {
        if (unflushed) {
            write(empty);
        }
        return !unflushed;
    }

    /**
     * Returns whether the caller should wait for the socket to become writable.
     *
     * @param hasOutput whether the caller has anything to write
     */
    public boolean needsWriteInterest(boolean hasOutput) {
        return unflushed || (hasOutput && !writeAwaitsRead);
    }
}
