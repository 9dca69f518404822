package io.novate.cli.demo;

import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.TradeEncoder;
import io.novate.journal.DataDirectory;
import io.novate.server.Credentials;
import io.novate.server.Server;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.agrona.CloseHelper;

/** The demo's operator and exchange, connected to its server. */
final class DemoClients implements AutoCloseable {
    private final TradeEncoder trade = new TradeEncoder();
    private final NovateClient operator;
    private final NovateClient exchange;
    private long lastSequence;
    private BigDecimal shortfall = BigDecimal.ZERO;

    DemoClients(Server server, DataDirectory directory) throws IOException {
        operator = connect(server, directory, Credentials.OPERATOR);
        exchange = connect(server, directory, Credentials.EXCHANGE);
    }

    private NovateClient connect(Server server, DataDirectory directory, String user) throws IOException {
        Credential credential = Credential.read(new Credentials(directory).file(user));
        return NovateClient.connect(new ClientSettings(server.address(), credential, "demo"), answer -> {
            lastSequence = answer.sequence();
            if (answer.isRejected()) {
                throw new IllegalStateException("the demo's own command was " + answer);
            }
            if (answer.isWhatIf()) {
                shortfall = Decimals.read(answer.whatIf().shortfall());
            }
        });
    }

    /** Sends trades as the exchange and other commands as the operator, and waits for all the answers. */
    void send(List<String> lines) throws IOException {
        for (String line : lines) {
            boolean isTrade = line.startsWith("trade ");
            (isTrade ? operator : exchange).awaitAnswers();
            (isTrade ? exchange : operator).send(line);
        }
        operator.awaitAnswers();
        exchange.awaitAnswers();
    }

    void trade(DemoMarket market, int first, int count) throws IOException {
        for (int number = first; number < first + count; number++) {
            market.trade(number, exchange.begin(trade));
            exchange.send();
        }
        exchange.awaitAnswers();
        operator.poll(Duration.ZERO);
    }

    /**
     * Estimates the shortfall of the collateral account that covers an account, from a what-if trade of one contract.
     */
    BigDecimal shortfall(String account, String series) throws IOException {
        send(List.of("what-if account=" + account + " series=" + series + " qty=1"));
        return shortfall;
    }

    long lastSequence() {
        return lastSequence;
    }

    @Override
    public void close() {
        CloseHelper.closeAll(exchange, operator);
    }
}
