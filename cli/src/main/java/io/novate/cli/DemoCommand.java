package io.novate.cli;

import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.sbe.TradeEncoder;
import io.novate.journal.DataDirectory;
import io.novate.replay.Replay;
import io.novate.replay.When;
import io.novate.replay.audit.Verification;
import io.novate.replay.reports.Report;
import io.novate.server.Credentials;
import io.novate.server.PipelineSettings;
import io.novate.server.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Clears a generated market through the real server and client. */
@Command(name = "demo", header = "Clears a generated market through the real server and client.")
final class DemoCommand implements Callable<Integer> {
    private final Terminal terminal;
    private long lastSequence;
    private long missedCall;

    @Option(names = "--data", paramLabel = "DIR", description = "A new directory in which to keep the results.")
    private @Nullable Path data;

    @Option(names = "--trades", paramLabel = "N", description = "Trades a day. ${DEFAULT-VALUE} by default.")
    private int trades = 100_000;

    DemoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (trades < 1) {
            throw Failure.usage("--trades must be 1 or more");
        }
        if (data != null && new DataDirectory(data).exists()) {
            throw Failure.usage(data + " holds a market already; give the demo a new directory");
        }
        DataDirectory directory = new DataDirectory(data == null ? Files.createTempDirectory("novate-demo") : data);
        try {
            clear(directory);
            show(new Replay(directory, terminal));
            terminal.print(
                    data == null
                            ? "To keep the results and look further: novate demo --data DIR"
                            : "Look further with: novate replay explain margin --data " + data + " --account ALPHA-H");
        } finally {
            if (data == null) {
                IoUtil.delete(directory.root().toFile(), true);
            }
        }
        return Exit.OK;
    }

    private void clear(DataDirectory directory) throws IOException {
        DemoMarket market = new DemoMarket();
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try (Server server = Server.start(directory, anyPort, PipelineSettings.DEFAULT, terminal);
                NovateClient operator = connect(server, directory, Credentials.OPERATOR);
                NovateClient exchange = connect(server, directory, Credentials.EXCHANGE)) {
            terminal.say("A made-up market in SET50 futures and options, with " + (DemoMarket.MEMBERS.size() + 1)
                    + " members, on a server at " + AddressOptions.text(server.address()) + ".\n");
            send(operator, market.setUp());
            send(operator, DemoDefault.setUp());
            for (int day = 0; day < DemoMarket.DAYS.size(); day++) {
                send(operator, market.open(day));
                long startNs = System.nanoTime();
                TradeEncoder trade = new TradeEncoder();
                for (int number = 1; number <= trades; number++) {
                    market.trade(day, number, exchange.begin(trade));
                    exchange.send();
                }
                exchange.awaitAnswers();
                long tookMs = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs);
                send(exchange, day == DemoMarket.DAYS.size() - 1 ? DemoDefault.trades() : List.of());
                send(operator, market.close(day));
                terminal.say("  " + DemoMarket.DAYS.get(day) + "  " + Terminal.count(trades, "trade")
                        + " forced to disk, novated and margined in " + tookMs + " ms; day closed");
            }
            send(operator, DemoDefault.shock());
            missedCall = lastSequence;
            send(operator, DemoDefault.handling());
        }
    }

    private NovateClient connect(Server server, DataDirectory directory, String user) throws IOException {
        Credential credential = Credential.read(new Credentials(directory).file(user));
        return NovateClient.connect(new ClientSettings(server.address(), credential, "demo"), answer -> {
            lastSequence = answer.sequence();
            if (answer.isRejected()) {
                throw new IllegalStateException("the demo's own command was " + answer);
            }
        });
    }

    private static void send(NovateClient client, List<String> lines) throws IOException {
        for (String line : lines) {
            client.send(line);
        }
        client.awaitAnswers();
    }

    private void show(Replay replay) {
        When expiry = new When.CloseOf(DemoMarket.DAYS.get(DemoMarket.DAYS.size() - 1));
        table(
                "ALPHA's options at the March expiry",
                replay,
                expiry,
                "ALPHA",
                Report.EXERCISES,
                "account series exercised assigned");
        table(
                "ALPHA's cash for that day (positive is owed to it)",
                replay,
                expiry,
                "ALPHA",
                Report.CASH,
                "side account kind amount");
        table("ALPHA's positions", replay, expiry, "ALPHA", Report.POSITIONS, "account series long short");
        table(
                "ALPHA's margin",
                replay,
                expiry,
                "ALPHA",
                Report.MARGIN,
                "account scan inter_month option_value requirement");
        table("Calls, in THB", replay, expiry, null, Report.CALLS, "member side requirement cash call");
        table(
                "The reserve fund, against a move of 15%",
                replay, expiry, null, Report.RESERVE_FUND, "exposure required_size size");

        table(
                "Next day the index falls by 12%. OMEGA is long 5,000 futures, and misses its call",
                replay, new When.AsOf(missedCall), "OMEGA", Report.PAYMENTS, "side amount outstanding status");
        table(
                "It is declared in default. Its client is ported, with its collateral, and the rest is auctioned",
                replay,
                new When.LastClose(),
                null,
                Report.CASH,
                "member account kind amount",
                "porting",
                "auction");
        table(
                "The loss goes down the waterfall",
                replay,
                new When.Now(),
                null,
                Report.WATERFALL,
                "layer member side available used left");
        table(
                "The survivors replenish the fund",
                replay,
                new When.Now(),
                null,
                Report.CONTRIBUTIONS,
                "member required cash outstanding");
        Verification.Result verified = Verification.run(replay);
        terminal.print("\nAn audit rebuilt all " + Terminal.count(verified.commands(), "command")
                + " from the journal, and every checksum, digest and snapshot agreed.");
    }

    /** Given any words, it shows only the rows that have one. */
    private void table(
            String title,
            Replay replay,
            When when,
            @Nullable String member,
            Report report,
            String columns,
            String... words) {
        TextTable table = new TextTable(report, columns.split(" "));
        report.run(replay, when, new Report.Filter(member, null), row -> {
            if (words.length == 0 || Stream.of(words).anyMatch(row::contains)) {
                table.add(row);
            }
        });
        terminal.print("\n" + title);
        table.print(terminal::print);
    }
}
