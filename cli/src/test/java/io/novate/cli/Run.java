package io.novate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.support.Terminal;
import io.novate.testing.Checkout;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The result of one run of the command line. */
public record Run(int status, String out, String err) {
    public static final Path EXAMPLE = Checkout.ROOT.resolve("examples/first-days.txt");

    /** Runs the command line in this process. */
    public static Run novate(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Novate.execute(
                new Terminal(out, err, false),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    /** Runs a command that must succeed with nothing on standard error, and returns its standard output. */
    public static String ok(Object... arguments) {
        Run run = novate(arguments);
        assertThat(run.err).isEmpty();
        assertThat(run.status).isZero();
        return run.out;
    }

    /** Checks the exit status, and that standard error has each fragment and no stack trace. */
    public void assertEnds(int expected, String... fragments) {
        assertThat(err).contains(fragments).doesNotContain("\tat ");
        assertThat(status).isEqualTo(expected);
    }
}
