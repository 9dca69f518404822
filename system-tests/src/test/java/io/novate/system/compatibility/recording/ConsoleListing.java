package io.novate.system.compatibility.recording;

import io.javalin.Javalin;
import io.novate.console.WebConsole;
import io.novate.journal.DataDirectory;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lists the console's routes, and the names, kinds and labels of its metrics. */
public final class ConsoleListing {
    private ConsoleListing() {}

    /** Starts a read-only console on any free port of loopback. */
    public static WebConsole open(Path data) throws IOException {
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        return WebConsole.readOnly(new DataDirectory(data), anyPort, null, warning -> {});
    }

    /** Each route as a method and a path. Only the web server knows them all, and the console keeps that private. */
    static List<String> routes(WebConsole console) throws IllegalAccessException {
        Field server = Stream.of(WebConsole.class.getDeclaredFields())
                .filter(field -> field.getType() == Javalin.class)
                .findFirst()
                .orElseThrow();
        server.setAccessible(true);
        return ((Javalin) server.get(console))
                .unsafe.internalRouter.allHttpHandlers().stream()
                        .map(route -> route.endpoint.method.name() + " " + route.endpoint.path)
                        .filter(route -> !route.startsWith("BEFORE"))
                        .sorted()
                        .toList();
    }

    /** Each metric with its kind, and each of its series with the names of its labels. */
    public static List<String> metrics(WebConsole console) throws IOException {
        try (InputStream page = console.address().resolve("/metrics").toURL().openStream()) {
            return new String(page.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("# HELP"))
                    .map(line -> line.startsWith("# TYPE ")
                            ? line.replace("# TYPE", "metric")
                            : "series " + line.replaceAll("=\"[^\"]*\"| \\S+$", ""))
                    .distinct()
                    .toList();
        }
    }
}
