package io.novate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.support.Terminal;
import io.novate.testing.Checkout;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One use of the command line, in this process. */
public record Run(int status, String out, String err) {
    public static final Path EXAMPLE = Checkout.ROOT.resolve("examples/first-days.txt");

    public static Run novate(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Novate.execute(
                new Terminal(out, err, false),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    /** The output of a use that must succeed quietly. */
    public static String ok(Object... arguments) {
        Run run = novate(arguments);
        assertThat(run.err).isEmpty();
        assertThat(run.status).isZero();
        return run.out;
    }

    public void assertEnds(int expected, String... fragments) {
        assertThat(err).contains(fragments).doesNotContain("\tat ");
        assertThat(status).isEqualTo(expected);
    }
}
