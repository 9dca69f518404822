package io.novate.cli.options;

import io.novate.cli.support.Addresses;
import io.novate.cli.support.CliException;
import io.novate.codecs.Protocol;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The --host and --port options, which give a server's address. */
public final class AddressOptions {
    @Option(names = "--host", paramLabel = "HOST", description = "The server's address. 127.0.0.1 by default.")
    private @Nullable String host;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The server's port. " + Protocol.DEFAULT_PORT + " by default.")
    private @Nullable Integer port;

    public InetSocketAddress address() {
        return address("127.0.0.1", Protocol.DEFAULT_PORT);
    }

    public InetSocketAddress address(String defaultHost, int defaultPort) {
        if (port != null && (port < 0 || port > Addresses.MAX_PORT)) {
            throw CliException.usage("--port must be from 0 to " + Addresses.MAX_PORT);
        }
        return Addresses.resolve(host == null ? defaultHost : host, port == null ? defaultPort : port);
    }

    public boolean isGiven() {
        return host != null || port != null;
    }
}
