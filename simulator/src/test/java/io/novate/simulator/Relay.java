package io.novate.simulator;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.agrona.CloseHelper;

/** Stands between clients and a server on loopback, and can lose answers and cut connections. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Semaphore lost = new Semaphore(0);
    private volatile InetSocketAddress server;
    private volatile boolean losing;

    Relay() throws IOException {
        start(this::accept);
    }

    InetSocketAddress address() {
        return (InetSocketAddress) listener.getLocalSocketAddress();
    }

    void leadTo(InetSocketAddress address) {
        server = address;
    }

    /** From now until the next cut, nothing that the server sends arrives. */
    void loseAnswers() {
        lost.drainPermits();
        losing = true;
    }

    boolean hasLostSome() {
        return lost.availablePermits() > 0;
    }

    void cut() {
        CloseHelper.quietCloseAll(sockets);
        sockets.clear();
        losing = false;
    }

    private void accept() {
        while (!listener.isClosed()) {
            Socket client = null;
            try {
                client = listener.accept();
                join(client, new Socket(server.getAddress(), server.getPort()));
            } catch (IOException closed) {
                CloseHelper.quietClose(client);
            }
        }
    }

    private void join(Socket client, Socket upstream) {
        sockets.addAll(List.of(client, upstream));
        start(() -> pump(client, upstream, false));
        start(() -> pump(upstream, client, true));
    }

    private void pump(Socket from, Socket to, boolean answers) {
        byte[] bytes = new byte[8192];
        try {
            to.setTcpNoDelay(true);
            for (int length; (length = from.getInputStream().read(bytes)) > 0; ) {
                if (answers && losing) {
                    lost.release();
                } else {
                    to.getOutputStream().write(bytes, 0, length);
                }
            }
            to.shutdownOutput();
        } catch (IOException cut) {
            CloseHelper.quietCloseAll(from, to);
        }
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "relay");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        CloseHelper.quietClose(listener);
        cut();
    }
}
