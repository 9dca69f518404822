package io.novate.cli;

import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.server.Credentials;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Who may log on. */
@Command(name = "credentials", header = "Manages who may log on to the server.", synopsisSubcommandLabel = "COMMAND")
final class CredentialsCommands {
    private final Terminal terminal;

    /** The roles that a user can have. */
    enum UserRole {
        OPERATOR,
        EXCHANGE,
        MEMBER
    }

    CredentialsCommands(Terminal terminal) {
        this.terminal = terminal;
    }

    @Command(
            name = "add",
            header = "Makes a user with a random secret.",
            description = {
                "Give the user a copy of the file. A running server accepts it at once; deleting the file stops further"
                        + " logons.",
                "",
                "Example: novate credentials add --data market --user alpha --role member --member ALPHA",
                ""
            })
    int add(
            @Mixin DataOption data,
            @Option(names = "--user", required = true, paramLabel = "NAME", description = "The user's name.")
                    String user,
            @Option(
                            names = "--role",
                            required = true,
                            paramLabel = "ROLE",
                            description = "operator, exchange or member.")
                    UserRole role,
            @Option(names = "--member", paramLabel = "ID", defaultValue = "", description = "For a member: which.")
                    String member) {
        try {
            Path file = new Credentials(data.directory()).add(new Sender(Role.valueOf(role.name()), user, member));
            terminal.print(file.toString());
            return Exit.OK;
        } catch (IllegalArgumentException e) {
            throw Failure.usage(String.valueOf(e.getMessage()));
        }
    }
}
