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

/** The command line in a process of its own, which is killed if it is still running at the end. */
public final class NovateProcess implements AutoCloseable {
    private final Process process;
    private final BufferedReader output;

    /** The wrapper, if there is one, is a command such as strace that runs the rest. */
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

    /** Skips the test, with a message, where a tool is missing or not allowed. */
    public static void assumeWorks(String wrapper) throws InterruptedException {
        boolean works;
        try {
            works = new ProcessBuilder((wrapper + " true").split(" ")).start().waitFor() == 0;
        } catch (IOException missing) {
            works = false;
        }
        assumeTrue(works, wrapper + " does not work here");
    }

    /** Waits until a server listens. */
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

    /** Waits for the end. Both outputs come back together, as standard error. */
    public Run finish() throws InterruptedException {
        String printed = output.lines().collect(Collectors.joining("\n"));
        return new Run(process.waitFor(), "", printed);
    }

    /** Sends SIGTERM to the program, not to its wrapper. */
    public Run stop() throws InterruptedException {
        process.children().findFirst().orElse(process.toHandle()).destroy();
        return finish();
    }

    /** Sends SIGTERM to a program that has no wrapper, and children of its own. */
    public Run terminate() throws InterruptedException {
        process.toHandle().destroy();
        return finish();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        List<ProcessHandle> wrapped = process.descendants().toList();
        wrapped.forEach(ProcessHandle::destroyForcibly);
        wrapped.forEach(program -> program.onExit().join());
        process.destroyForcibly().onExit().join();
    }
}
