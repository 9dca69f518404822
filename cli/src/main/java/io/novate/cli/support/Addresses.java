package io.novate.cli.support;

import io.novate.codecs.schema.TextLine;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses, resolves and prints network addresses. */
public final class Addresses {
    public static final int MAX_PORT = 65_535;
    private static final Pattern HOST_AND_PORT = Pattern.compile("(.+):(\\d{1,6})");

    private Addresses() {}

    /** Parses a list of HOST:PORT with commas between. The option's name is for error messages. */
    public static List<InetSocketAddress> list(String text, String option) {
        return Stream.of(text.split(",", -1))
                .map(one -> {
                    Matcher parts = HOST_AND_PORT.matcher(one.strip());
                    if (!parts.matches()) {
                        throw CliException.usage(
                                option + " takes HOST:PORT, with commas between; not " + TextLine.excerpt(one));
                    }
                    return withPort(
                            resolve(parts.group(1), 0), Integer.parseInt(parts.group(2)), "a port in " + option);
                })
                .toList();
    }

    public static InetSocketAddress resolve(String host, int port) {
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw CliException.usage("the host " + TextLine.excerpt(address.getHostString()) + " is not known");
        }
        return address;
    }

    public static InetSocketAddress withPort(InetSocketAddress host, int port, String option) {
        if (port < 0 || port > MAX_PORT) {
            throw CliException.usage(option + " must be from 0 to " + MAX_PORT);
        }
        return new InetSocketAddress(host.getAddress(), port);
    }

    public static String text(InetSocketAddress address) {
        return address.getAddress().getHostAddress() + ":" + address.getPort();
    }
}
