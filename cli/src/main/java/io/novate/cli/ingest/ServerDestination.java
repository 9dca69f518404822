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
 * A running server. Only an exchange may send trades, and it may send nothing else, so a file with both goes over two
 * connections. One is drained before the other is used, which keeps the file's order.
 */
final class ServerDestination implements Destination {
    private final List<InetSocketAddress> addresses;
    private final @Nullable SSLContext tls;
    private final Lane trades;
    private final Lane others;
    private final List<Lane> lanes;
    private Lane current;

    private static final class Lane {
        private final Credential credential;
        /** Each kind of command has a session of its own, so that its count holds whichever credentials are given. */
        private final String ending;

        private @Nullable NovateClient client;
        private long offered;

        Lane(Credential credential, String ending) {
            this.ending = ending;
            this.credential = credential;
        }

        NovateClient client() {
            return requireNonNull(client);
        }
    }

    ServerDestination(List<InetSocketAddress> addresses, List<Credential> credentials, @Nullable SSLContext tls) {
        this.addresses = addresses;
        this.tls = tls;
        trades = new Lane(credential(credentials, true), "t");
        others = new Lane(credential(credentials, false), "o");
        lanes = List.of(trades, others);
        current = others;
    }

    private static Credential credential(List<Credential> credentials, boolean exchange) {
        List<Credential> fitting = credentials.stream()
                .filter(credential -> exchange == (credential.sender().role() == Role.EXCHANGE))
                .toList();
        if (fitting.size() > 1) {
            throw CliException.usage("give at most two credentials: an exchange's, and an operator's or a member's");
        }
        return fitting.isEmpty() ? credentials.get(0) : fitting.get(0);
    }

    @Override
    public Progress logOn(String session, Consumer<Answer> answers) throws IOException {
        close();
        long handled = 0;
        long rejected = 0;
        for (Lane lane : lanes) {
            lane.client = NovateClient.connect(
                    new ClientSettings(addresses, lane.credential, session + lane.ending).withTls(tls),
                    answers::accept);
            lane.offered = 0;
            handled += lane.client().nextNumber() - 1;
            rejected += lane.client().rejectedEarlier();
        }
        return new Progress(handled, rejected);
    }

    @Override
    public RulesVersion startAt(RulesVersion rules) {
        throw new IllegalStateException("a file for a server cannot state a rules version");
    }

    @Override
    public void offer(UnsafeBuffer frame, InProcessGateway.Origin origin, Runnable beforeSending) throws IOException {
        Lane lane = Frames.templateId(frame, 0) == TradeDecoder.TEMPLATE_ID ? trades : others;
        if (++lane.offered == lane.client().nextNumber()) {
            if (lane != current) {
                awaitAnswers();
                current = lane;
            }
            beforeSending.run();
            lane.client().send(frame.byteArray(), 0);
        }
    }

    @Override
    public void awaitAnswers() throws IOException {
        current.client().awaitAnswers();
    }

    @Override
    public void close() {
        lanes.forEach(lane -> CloseHelper.quietClose(lane.client));
    }
}
