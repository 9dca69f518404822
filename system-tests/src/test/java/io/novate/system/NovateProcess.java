package io.novate.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.novate.cli.Novate;
import io.novate.cli.Run;
import io.novate.testing.Checkout;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the command line in a process of its own. Closing this kills the process if it is still running. */
public final class NovateProcess implements AutoCloseable {
    private final Process process;
    private final BufferedReader output;

    /**
     * Starts a Java program, given as a main class or a source file. The wrapper is a command such as strace that runs
     * the JVM, or an empty list.
     */
    public NovateProcess(List<String> wrapper, Object program, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("@" + Checkout.ROOT.resolve("config/jvm.options"));
        command.addAll(List.of(
                "-Dsun.misc.unsafe.memory.access=allow",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                program.toString()));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        output = process.inputReader();
    }

    public static NovateProcess start(Object... arguments) throws IOException {
        return new NovateProcess(List.of(), Novate.class.getName(), arguments);
    }

    public static NovateProcess under(String wrapper, Object... arguments) throws IOException {
        return new NovateProcess(List.of(wrapper.split(" ")), Novate.class.getName(), arguments);
    }

    /** Skips the test, with a message, if the wrapper command is missing or not permitted. */
    public static void assumeWorks(String wrapper) throws InterruptedException {
        boolean works;
        try {
            works = new ProcessBuilder((wrapper + " true").split(" ")).start().waitFor() == 0;
        } catch (IOException missing) {
            works = false;
        }
        assumeTrue(works, wrapper + " does not work here");
    }

    /** Waits until the server is listening, and returns its address. */
    public InetSocketAddress address() throws IOException {
        List<String> earlier = new ArrayList<>();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith("Listening on 127.0.0.1:")) {
                return new InetSocketAddress("127.0.0.1", Integer.parseInt(line.substring(line.indexOf(':') + 1)));
            }
            earlier.add(line);
        }
        throw new AssertionError("the server did not start: " + earlier);
    }

    /** Waits for the process to exit. Standard output and standard error are returned together, in {@code err}. */
    public Run finish() throws InterruptedException {
        String printed = output.lines().collect(Collectors.joining("\n"));
        return new Run(process.waitFor(), "", printed);
    }

    /** Sends SIGTERM to the JVM, not to its wrapper, and waits for it to exit. */
    public Run stop() throws InterruptedException {
        process.children().findFirst().orElse(process.toHandle()).destroy();
        return finish();
    }

    /**
     * Sends SIGTERM and waits for the exit. Use this for a JVM that has no wrapper but has child processes of its own.
     */
    public Run terminate() throws InterruptedException {
        process.toHandle().destroy();
        return finish();
    }

    /** Sends SIGKILL to the process and all its descendants. */
    @Override
    public void close() {
        List<ProcessHandle> wrapped = process.descendants().toList();
        wrapped.forEach(ProcessHandle::destroyForcibly);
        wrapped.forEach(program -> program.onExit().join());
        process.destroyForcibly().onExit().join();
    }
}
