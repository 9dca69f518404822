package io.novate.cli.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cli.Run;
import io.novate.cli.WithMarket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Tests the {@code credentials} commands. */
class CredentialsTest extends WithMarket {
    @Test
    void listsRotatesAndRevokesUsers() throws IOException {
        Run.ok("run", "--data", data, Run.EXAMPLE);
        Path key = Path.of(
                Run.ok("credentials", "add", "--data", data, "--user", "ann", "--role", "member", "--member", "ALPHA")
                        .strip());
        String first = Files.readString(key);

        Run.ok("credentials", "rotate", "--data", data, "--user", "ann");
        assertThat(Files.readString(key)).isNotEqualTo(first).startsWith("sender=member:ann:ALPHA");
        Run.ok("credentials", "revoke", "--data", data, "--user", "exchange");

        assertThat(Run.ok("credentials", "list", "--data", data)).isEqualTo("member:ann:ALPHA\noperator:operator\n");
        Run.novate("credentials", "revoke", "--data", data, "--user", "../lock").assertEnds(2, "there is no user");
    }
}
