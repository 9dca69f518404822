package io.novate.cli;

import io.novate.codecs.Protocol;
import io.novate.codecs.schema.TextLine;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A server's address. */
final class AddressOptions {
    private static final int MAX_PORT = 65_535;
    private static final Pattern HOST_AND_PORT = Pattern.compile("(.+):(\\d{1,6})");

    @Option(names = "--host", paramLabel = "HOST", description = "The server's address. 127.0.0.1 by default.")
    private @Nullable String host;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The server's port. " + Protocol.DEFAULT_PORT + " by default.")
    private @Nullable Integer port;

    InetSocketAddress address() {
        return address("127.0.0.1", Protocol.DEFAULT_PORT);
    }

    InetSocketAddress address(String defaultHost, int defaultPort) {
        if (port != null && (port < 0 || port > MAX_PORT)) {
            throw Failure.usage("--port must be from 0 to " + MAX_PORT);
        }
        return resolve(host == null ? defaultHost : host, port == null ? defaultPort : port);
    }

    boolean isGiven() {
        return host != null || port != null;
    }

    /** From HOST:PORT,HOST:PORT and so on. */
    static List<InetSocketAddress> list(String text, String option) {
        return Stream.of(text.split(",", -1))
                .map(one -> {
                    Matcher parts = HOST_AND_PORT.matcher(one.strip());
                    if (!parts.matches()) {
                        throw Failure.usage(
                                option + " takes HOST:PORT, with commas between; not " + TextLine.excerpt(one));
                    }
                    return withPort(
                            resolve(parts.group(1), 0), Integer.parseInt(parts.group(2)), "a port in " + option);
                })
                .toList();
    }

    static InetSocketAddress resolve(String host, int port) {
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw Failure.usage("the host " + TextLine.excerpt(address.getHostString()) + " is not known");
        }
        return address;
    }

    static InetSocketAddress withPort(InetSocketAddress host, int port, String option) {
        if (port < 0 || port > MAX_PORT) {
            throw Failure.usage(option + " must be from 0 to " + MAX_PORT);
        }
        return new InetSocketAddress(host.getAddress(), port);
    }

    static String text(InetSocketAddress address) {
        return address.getAddress().getHostAddress() + ":" + address.getPort();
    }
}
