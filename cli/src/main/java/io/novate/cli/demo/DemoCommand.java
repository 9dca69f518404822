package io.novate.cli.demo;

import io.novate.cli.report.TextTable;
import io.novate.cli.serve.ConsoleCommand;
import io.novate.cli.serve.ServerLifecycle;
import io.novate.cli.support.Addresses;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.console.Health;
import io.novate.console.WebConsole;
import io.novate.journal.DataDirectory;
import io.novate.replay.Replay;
import io.novate.replay.ReplayTarget;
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
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Clears a generated market through the real server and client. */
@Command(name = "demo", header = "Clears a generated market through the real server and client.")
public final class DemoCommand implements Callable<Integer> {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final Terminal terminal;
    private final CountDownLatch stop = new CountDownLatch(1);
    private final CountDownLatch stopped = new CountDownLatch(1);
    private long missedCallSequence;

    @Option(names = "--data", paramLabel = "DIR", description = "A new directory in which to keep the results.")
    private @Nullable Path data;

    @Option(names = "--trades", paramLabel = "N", description = "Trades a day. ${DEFAULT-VALUE} by default.")
    private int trades = 100_000;

    @Option(names = "--console", description = "Keeps the market trading under the web console, until Ctrl-C.")
    private boolean withConsole;

    @Option(names = "--http", paramLabel = "PORT", description = "The console's port. ${DEFAULT-VALUE} by default.")
    private int httpPort = ConsoleCommand.DEFAULT_PORT;

    public DemoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (trades < 1) {
            throw CliException.usage("--trades must be 1 or more");
        }
        if (data != null && new DataDirectory(data).exists()) {
            throw CliException.usage(data + " holds a market already; give the demo a new directory");
        }
        DataDirectory directory = new DataDirectory(data == null ? Files.createTempDirectory("novate-demo") : data);
        try {
            if (withConsole) {
                runWithConsole(directory);
                return ExitStatus.OK;
            }
            try (Server server = Server.start(directory, ANY_PORT, PipelineSettings.DEFAULT, terminal);
                    DemoClients clients = new DemoClients(server, directory)) {
                clear(new DemoMarket(), server, clients);
            }
            show(new Replay(directory, terminal));
            terminal.print(
                    data == null
                            ? "To keep the results and look further: novate demo --data DIR"
                            : "Look further with: novate replay explain margin --data " + data + " --account ALPHA-H");
        } finally {
            if (data == null) {
                IoUtil.delete(directory.root().toFile(), true);
            }
            stopped.countDown();
        }
        return ExitStatus.OK;
    }

    private void runWithConsole(DataDirectory directory) throws IOException, InterruptedException {
        InetSocketAddress http = Addresses.withPort(ANY_PORT, httpPort, "--http");
        try (WebConsole console = ServerLifecycle.listen(http, at -> WebConsole.live(directory, at, null, terminal));
                Server server = Server.start(
                        directory,
                        ANY_PORT,
                        PipelineSettings.DEFAULT.with(console.metricsListener()),
                        terminal.withoutProgress());
                DemoClients clients = new DemoClients(server, directory)) {
            Runtime.getRuntime().addShutdownHook(new Thread(this::stopAndWait, "novate-stop"));
            console.health(Health.READY);
            DemoMarket market = new DemoMarket();
            clear(market, server, clients);
            DemoTrading trading = new DemoTrading(market, clients);
            trading.warmUp();
            Credentials users = new Credentials(directory);
            terminal.say("\nThe console is on " + console.address()
                    + "\nLog in with one of these files, or with the user and secret in it:\n  "
                    + users.file(Credentials.OPERATOR) + "\n  " + users.add(new Sender(Role.MEMBER, "alpha", "ALPHA"))
                    + "\nA business day now takes half a minute. Ctrl-C stops it.");
            trading.run(stop);
        }
    }

    private void stopAndWait() {
        stop.countDown();
        try {
            stopped.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void clear(DemoMarket market, Server server, DemoClients clients) throws IOException {
        terminal.say("A made-up market in SET50 futures and options, with " + (DemoMarket.MEMBERS.size() + 1)
                + " members, on a server at " + Addresses.text(server.address()) + ".\n");
        clients.send(market.setUp());
        clients.send(DemoDefault.setUp());
        for (int day = 0; day < DemoMarket.DAYS.size(); day++) {
            clients.send(market.open(DemoMarket.DAYS.get(day), DemoMarket.INDEX.get(day)));
            clients.send(market.riskArrays());
            long startNs = System.nanoTime();
            clients.trade(market, 1, trades);
            long tookMs = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs);
            clients.send(day == DemoMarket.DAYS.size() - 1 ? DemoDefault.trades() : List.of());
            clients.send(market.prices());
            clients.send(List.of(market.close()));
            terminal.say("  " + DemoMarket.DAYS.get(day) + "  " + Terminal.count(trades, "trade")
                    + " forced to disk, novated and margined in " + tookMs + " ms; day closed");
        }
        clients.send(DemoDefault.crash());
        missedCallSequence = clients.lastSequence();
        clients.send(DemoDefault.defaultManagement());
    }

    private void show(Replay replay) {
        showExpiryDay(replay);
        showDefault(replay);
        Verification.Result verified = Verification.run(replay);
        terminal.print("\nAn audit rebuilt all " + Terminal.count(verified.commands(), "command")
                + " from the journal, and every checksum, digest and snapshot agreed.");
    }

    private void showExpiryDay(Replay replay) {
        ReplayTarget expiry = new ReplayTarget.CloseOf(DemoMarket.DAYS.get(DemoMarket.DAYS.size() - 1));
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
    }

    private void showDefault(Replay replay) {
        table(
                "Next day the index falls by 12%. OMEGA is long 5,000 futures, and misses its call",
                replay,
                new ReplayTarget.AsOf(missedCallSequence),
                "OMEGA",
                Report.PAYMENTS,
                "side amount outstanding status");
        table(
                "It is declared in default. Its client is ported, with its collateral, and the rest is auctioned",
                replay,
                new ReplayTarget.LastClose(),
                null,
                Report.CASH,
                "member account kind amount",
                "porting",
                "auction");
        table(
                "The loss goes down the waterfall",
                replay,
                new ReplayTarget.Now(),
                null,
                Report.WATERFALL,
                "layer member side available used left");
        table(
                "The survivors replenish the fund",
                replay,
                new ReplayTarget.Now(),
                null,
                Report.CONTRIBUTIONS,
                "member required cash outstanding");
    }

    /**
     * Prints some columns of a report. If words are given, it prints only the rows in which a cell equals one of them.
     */
    private void table(
            String title,
            Replay replay,
            ReplayTarget target,
            @Nullable String member,
            Report report,
            String columns,
            String... words) {
        TextTable table = new TextTable(report, columns.split(" "));
        report.run(replay, target, new Report.Filter(member, null), row -> {
            if (words.length == 0 || Stream.of(words).anyMatch(row::contains)) {
                table.add(row);
            }
        });
        terminal.print("\n" + title);
        table.print(terminal::print);
    }
}
