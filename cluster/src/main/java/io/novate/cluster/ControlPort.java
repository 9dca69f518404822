package io.novate.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;
import org.agrona.CloseHelper;

/**
 * A node's TCP control port, and the client for it. A request is one byte, which asks for the node's status, or for its
 * status and a snapshot. The answer is one line.
 */
public final class ControlPort implements AutoCloseable {
    private static final int STATUS = '?';
    private static final int SNAPSHOT = 'S';
    private static final int TIMEOUT_MS = 2000;
    private static final int MAX_ANSWER = 512;

    private final ServerSocket socket = new ServerSocket();

    ControlPort(InetSocketAddress address) throws IOException {
        try {
            socket.setReuseAddress(true);
            socket.bind(address);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /** Answers requests, one at a time on the calling thread, until the port is closed. */
    void serve(Supplier<NodeStatus> status, Runnable snapshot) {
        while (!socket.isClosed()) {
            try (Socket caller = socket.accept()) {
                caller.setSoTimeout(TIMEOUT_MS / 4);
                int request = caller.getInputStream().read();
                String before = status.get().line();
                if (request == SNAPSHOT) {
                    snapshot.run();
                }
                caller.getOutputStream().write(before.getBytes(StandardCharsets.US_ASCII));
            } catch (IOException callerGone) {
                // The caller has gone or timed out. It can ask again.
            }
        }
    }

    /** Asks a node for its status. The result is empty if the node does not answer. */
    public static Optional<NodeStatus> status(Nodes nodes, int node) {
        return ask(nodes, node, STATUS);
    }

    /** Asks the leader for a snapshot, and returns its status from just before the request. */
    public static Optional<NodeStatus> snapshot(Nodes nodes, int leader) {
        return ask(nodes, leader, SNAPSHOT);
    }

    private static Optional<NodeStatus> ask(Nodes nodes, int node, int request) {
        try (Socket socket = new Socket()) {
            socket.connect(nodes.control(node), TIMEOUT_MS);
            socket.setSoTimeout(TIMEOUT_MS);
            socket.getOutputStream().write(request);
            return Optional.of(NodeStatus.parse(
                    new String(socket.getInputStream().readNBytes(MAX_ANSWER), StandardCharsets.US_ASCII)));
        } catch (IOException | IllegalArgumentException noValidAnswer) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        CloseHelper.quietClose(socket);
    }
}
