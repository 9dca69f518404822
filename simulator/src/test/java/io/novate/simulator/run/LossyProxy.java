package io.novate.simulator.run;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.agrona.CloseHelper;

/** A TCP proxy between clients and a server on loopback, which can drop answers and cut connections. */
final class LossyProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Semaphore dropped = new Semaphore(0);
    private volatile InetSocketAddress server;
    private volatile boolean dropping;

    LossyProxy() throws IOException {
        start(this::accept);
    }

    InetSocketAddress address() {
        return (InetSocketAddress) listener.getLocalSocketAddress();
    }

    void forwardTo(InetSocketAddress address) {
        server = address;
    }

    /** Drops everything that the server sends, until the next call of {@link #cutConnections}. */
    void dropAnswers() {
        dropped.drainPermits();
        dropping = true;
    }

    boolean hasDroppedAnswers() {
        return dropped.availablePermits() > 0;
    }

    void cutConnections() {
        CloseHelper.quietCloseAll(sockets);
        sockets.clear();
        dropping = false;
    }

    private void accept() {
        while (!listener.isClosed()) {
            Socket client = null;
            try {
                client = listener.accept();
                connect(client, new Socket(server.getAddress(), server.getPort()));
            } catch (IOException closed) {
                CloseHelper.quietClose(client);
            }
        }
    }

    private void connect(Socket client, Socket upstream) {
        sockets.addAll(List.of(client, upstream));
        start(() -> copy(client, upstream, false));
        start(() -> copy(upstream, client, true));
    }

    private void copy(Socket from, Socket to, boolean answers) {
        byte[] bytes = new byte[8192];
        try {
            to.setTcpNoDelay(true);
            for (int length; (length = from.getInputStream().read(bytes)) > 0; ) {
                if (answers && dropping) {
                    dropped.release();
                } else {
                    to.getOutputStream().write(bytes, 0, length);
                }
            }
            to.shutdownOutput();
        } catch (IOException disconnected) {
            CloseHelper.quietCloseAll(from, to);
        }
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "lossy-proxy");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        CloseHelper.quietClose(listener);
        cutConnections();
    }
}
