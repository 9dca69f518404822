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

/** A socket that never blocks, with or without TLS. One thread uses it. */
public final class Transport {
    private static final String[] PROTOCOLS = {"TLSv1.3", "TLSv1.2"};

    private final SocketChannel socket;
    private final @Nullable TlsChannel tls;
    private final ByteBuffer nothing = ByteBuffer.allocate(0);
    private boolean unflushed;
    private boolean writeAwaitsRead;
    private boolean mayHaveMore;

    private Transport(SocketChannel socket, @Nullable TlsChannel tls) throws IOException {
        this.socket = socket;
        this.tls = tls;
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
    }

    public static Transport accepted(SocketChannel socket, @Nullable SSLContext context) throws IOException {
        return new Transport(socket, context == null ? null : ServerTlsChannel.newBuilder(socket, context).withEngineFactory(chosen -> {
            SSLEngine engine = chosen.createSSLEngine();
            engine.setUseClientMode(false);
            engine.setEnabledProtocols(PROTOCOLS);
            return engine;
        }).build());
    }

    /** The server's certificate must be for the host as the address names it. */
    public static Transport connected(SocketChannel socket, InetSocketAddress server, @Nullable SSLContext context) throws IOException {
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

    /** Returns how many bytes came, or -1 at the end. */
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

    /** Whether a read might give bytes that the socket itself will not announce. */
    public boolean mayHaveMore() {
        return mayHaveMore;
    }

    /** Returns how many bytes were taken. */
    public int write(ByteBuffer from) throws IOException {
        if (tls == null) {
            return socket.write(from);
        }
        int start = from.position();
        unflushed = false;
        writeAwaitsRead = false;
        try {
            tls.write(from);
        } catch (NeedsReadException shakingHands) {
            writeAwaitsRead = true;
        } catch (NeedsWriteException full) {
            unflushed = true;
        }
        return from.position() - start;
    }

    /** Sends what TLS has taken and the socket has not, and returns whether all of it has gone. */
    public boolean flush() throws IOException {
        if (unflushed) {
            write(nothing);
        }
        return !unflushed;
    }

    /** Whether to wait for room in the socket, given whether the caller has anything to write. */
    public boolean awaitsRoom(boolean hasOutput) {
        return unflushed || (hasOutput && !writeAwaitsRead);
    }
}
