import io.novate.client.Answer;
import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.Decimals;
import io.novate.codecs.sbe.TradeAcceptedDecoder;
import io.novate.codecs.sbe.TradeEncoder;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;

/**
 * An exchange's gateway, which reports ten trades and prints the margin that each leaves. Kill and restart the server
 * while it runs, and nothing is lost or doubled. docs/client.md shows how to run it.
 */
public final class ExampleGateway {
    private static final LocalDate CLEARING_DATE = LocalDate.of(2026, 6, 30);

    private ExampleGateway() {}

    /** The arguments are the exchange's credential file and the server's port. */
    public static void main(String[] arguments) throws IOException {
        ClientSettings settings = new ClientSettings(
                new InetSocketAddress("127.0.0.1", Integer.parseInt(arguments[1])),
                Credential.read(Path.of(arguments[0])),
                "example-gateway");
        try (NovateClient client = NovateClient.connect(settings, ExampleGateway::print)) {
            TradeEncoder trade = new TradeEncoder();
            for (int match = 1; match <= 10; match++) {
                client.begin(trade)
                        .id("MATCH-" + match)
                        .date((int) CLEARING_DATE.toEpochDay())
                        .series("S50U26")
                        .buyer("ALPHA-H")
                        .seller("BETA-H")
                        .qty(2);
                Decimals.write(new BigDecimal("961.3"), trade.price());
                client.send();
                // A real gateway polls between matches, and does not wait for one answer before the next trade.
                client.poll(Duration.ofMillis(100));
            }
            client.awaitAnswers();
        }
    }

    private static void print(Answer answer) {
        if (answer.isRejected()) {
            System.out.println("rejected: " + answer.reason() + ": " + answer.detail());
        } else {
            TradeAcceptedDecoder trade = answer.trade();
            System.out.println((answer.isDuplicate() ? "duplicate" : "novated") + "; the buyer's margin is "
                    + trade.currency() + " " + Decimals.read(trade.buyerRequirement()));
        }
    }
}
