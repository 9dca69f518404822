package io.novate.system.compatibility.recording;

import io.novate.cli.Novate;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A release's server or cluster node, in a process of its own on loopback. */
final class ReleaseServer implements AutoCloseable {
    private final Process process;
    private final BufferedReader output;

    ReleaseServer(Object... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Novate.class.getName()));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        output = process.inputReader();
    }

    /** Waits for a line of output that begins with some words and ends with a port. */
    InetSocketAddress awaitAddress(String words) throws IOException {
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith(words)) {
                int port = Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
                return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
            }
        }
        throw new IOException("the server ended before it printed: " + words);
    }

    /** Stops the server in good order, with SIGTERM. */
    void stop() {
        process.toHandle().destroy();
        process.onExit().join();
    }

    /** Kills the server if it is still running. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
