package io.novate.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;
import org.agrona.CloseHelper;

/** Where a node takes one byte, which asks for its status or for a snapshot too, and answers with a line. */
public final class ControlPort implements AutoCloseable {
    private static final int STATUS = '?';
    private static final int SNAPSHOT = 'S';
    private static final int PATIENCE_MS = 2000;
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

    /** Answers until it is closed. */
    void serve(Supplier<NodeStatus> status, Runnable snapshot) {
        while (!socket.isClosed()) {
            try (Socket caller = socket.accept()) {
                caller.setSoTimeout(PATIENCE_MS / 4);
                int request = caller.getInputStream().read();
                String before = status.get().line();
                if (request == SNAPSHOT) {
                    snapshot.run();
                }
                caller.getOutputStream().write(before.getBytes(StandardCharsets.US_ASCII));
            } catch (IOException callerGone) {
                // It can ask again.
            }
        }
    }

    /** Nothing, if the node does not answer. */
    public static Optional<NodeStatus> status(Nodes nodes, int node) {
        return ask(nodes, node, STATUS);
    }

    /** Asks the leader for a snapshot, and returns its status from just before. */
    public static Optional<NodeStatus> snapshot(Nodes nodes, int leader) {
        return ask(nodes, leader, SNAPSHOT);
    }

    private static Optional<NodeStatus> ask(Nodes nodes, int node, int request) {
        try (Socket socket = new Socket()) {
            socket.connect(nodes.control(node), PATIENCE_MS);
            socket.setSoTimeout(PATIENCE_MS);
            socket.getOutputStream().write(request);
            return Optional.of(NodeStatus.parse(
                    new String(socket.getInputStream().readNBytes(MAX_ANSWER), StandardCharsets.US_ASCII)));
        } catch (IOException | IllegalArgumentException silent) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        CloseHelper.quietClose(socket);
    }
}
