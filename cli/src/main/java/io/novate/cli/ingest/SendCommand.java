package io.novate.cli.ingest;

import io.novate.cli.options.AddressOptions;
import io.novate.cli.support.Addresses;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.codecs.Credential;
import io.novate.codecs.net.Tls;
import io.novate.journal.DataDirectory;
import io.novate.server.Credentials;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sends files of commands to a running server. */
@Command(
        name = "send",
        header = "Sends files of commands to a running server.",
        description = {
            "Files are treated as run treats them. Given an exchange's credential and another, trades go as the"
                    + " exchange and the rest as the other, in the file's order.",
            "",
            "Examples: novate send --data market trades.csv",
            "          novate send --port 7401 --credential alpha.key exercises.csv",
            ""
        })
public final class SendCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The server's data directory, for its address and its operator's and exchange's credentials.")
    private @Nullable Path data;

    @Option(
            names = "--credential",
            paramLabel = "FILE",
            description = "The credential to log on with. It may be given twice.")
    private List<Path> credentialFiles = new ArrayList<>();

    @Option(
            names = "--tls",
            description = "Uses TLS, trusting the authorities that Java does. Any address but loopback needs this or"
                    + " --trust.")
    private boolean tls;

    @Option(
            names = "--trust",
            paramLabel = "FILE",
            description = "Uses TLS, trusting only the certificates in this PEM file.")
    private @Nullable Path trusted;

    @Mixin
    private AddressOptions address = new AddressOptions();

    @Option(
            names = "--servers",
            paramLabel = "LIST",
            description = "For a cluster: HOST:PORT of each node, with commas between. It finds the leader.")
    private @Nullable String servers;

    @Mixin
    private FileOptions files = new FileOptions();

    public SendCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        ServerDestination server = new ServerDestination(
                servers == null || address.isGiven() ? List.of(address()) : Addresses.list(servers, "--servers"),
                credentials(),
                tls());
        return files.applyTo(() -> server, false, terminal);
    }

    private @Nullable SSLContext tls() {
        try {
            if (trusted != null) {
                return Tls.trusting(trusted);
            }
            return tls ? SSLContext.getDefault() : null;
        } catch (IOException e) {
            throw CliException.badTls(e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has TLS", e);
        }
    }

    private InetSocketAddress address() {
        if (data == null) {
            return address.address();
        }
        try {
            String written =
                    Files.readString(new DataDirectory(data).addressFile()).strip();
            int colon = written.lastIndexOf(':');
            return address.address(written.substring(0, colon), Integer.parseInt(written.substring(colon + 1)));
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
            throw new CliException(
                    ExitStatus.WRONG_USAGE,
                    data + ": NO_SERVER: no server is running there; start one with serve, or use run");
        }
    }

    private List<Credential> credentials() {
        List<Path> named = credentialFiles;
        if (named.isEmpty()) {
            if (data == null) {
                throw CliException.usage("give --credential FILE, or --data DIR to use the server's own");
            }
            Credentials own = new Credentials(new DataDirectory(data));
            named = List.of(own.file(Credentials.OPERATOR), own.file(Credentials.EXCHANGE));
        }
        return named.stream().map(SendCommand::read).toList();
    }

    private static Credential read(Path file) {
        try {
            return Credential.read(file);
        } catch (IOException e) {
            String why = e instanceof FileSystemException ? "the file is missing or unreadable" : e.getMessage();
            throw new CliException(ExitStatus.WRONG_USAGE, file + ": BAD_CREDENTIAL: " + why);
        }
    }
}
