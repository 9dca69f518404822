package io.novate.cli.ingest;

import static java.util.Objects.requireNonNull;

import io.novate.cli.support.CliException;
import io.novate.client.Answer;
import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.Frames;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.TradeDecoder;
import io.novate.server.InProcessGateway;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Sends commands to a running server. Only an exchange may send trades, and it may send nothing else, so a file with
 * both uses two connections. All answers on one connection are awaited before the other is used, which keeps the file's
 * order.
 */
final class ServerDestination implements Destination {
    private final List<InetSocketAddress> addresses;
    private final @Nullable SSLContext tls;
    private final Connection trades;
    private final Connection others;
    private final List<Connection> connections;
    private Connection current;

    private static final class Connection {
        private final Credential credential;
        /**
         * Trades and other commands always use separate sessions, so a file resumes correctly whichever credentials are
         * given.
         */
        private final String sessionSuffix;

        private @Nullable NovateClient client;
        private long offered;

        Connection(Credential credential, String sessionSuffix) {
            this.sessionSuffix = sessionSuffix;
            this.credential = credential;
        }

        NovateClient client() {
            return requireNonNull(client);
        }
    }

    ServerDestination(List<InetSocketAddress> addresses, List<Credential> credentials, @Nullable SSLContext tls) {
        this.addresses = addresses;
        this.tls = tls;
        trades = new Connection(credential(credentials, true), "t");
        others = new Connection(credential(credentials, false), "o");
        connections = List.of(trades, others);
        current = others;
    }

    private static Credential credential(List<Credential> credentials, boolean exchange) {
        List<Credential> matching = credentials.stream()
                .filter(credential -> exchange == (credential.sender().role() == Role.EXCHANGE))
                .toList();
        if (matching.size() > 1) {
            throw CliException.usage("give at most two credentials: an exchange's, and an operator's or a member's");
        }
        return matching.isEmpty() ? credentials.get(0) : matching.get(0);
    }

    @Override
    public Progress logOn(String session, Consumer<Answer> answers) throws IOException {
        close();
        long handled = 0;
        long rejected = 0;
        for (Connection connection : connections) {
            connection.client = NovateClient.connect(
                    new ClientSettings(addresses, connection.credential, session + connection.sessionSuffix)
                            .withTls(tls),
                    answers::accept);
            connection.offered = 0;
            handled += connection.client().nextNumber() - 1;
            rejected += connection.client().rejectedEarlier();
        }
        return new Progress(handled, rejected);
    }

    @Override
    public RulesVersion startAt(RulesVersion rules) {
        throw new IllegalStateException("a file for a server cannot state a rules version");
    }

    @Override
    public void offer(UnsafeBuffer frame, InProcessGateway.Origin origin, Runnable beforeSending) throws IOException {
        Connection connection = Frames.templateId(frame, 0) == TradeDecoder.TEMPLATE_ID ? trades : others;
        if (++connection.offered == connection.client().nextNumber()) {
            if (connection != current) {
                awaitAnswers();
                current = connection;
            }
            beforeSending.run();
            connection.client().send(frame.byteArray(), 0);
        }
    }

    @Override
    public void awaitAnswers() throws IOException {
        current.client().awaitAnswers();
    }

    @Override
    public void close() {
        connections.forEach(connection -> CloseHelper.quietClose(connection.client));
    }
}
