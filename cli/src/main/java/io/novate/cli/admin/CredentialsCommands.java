package io.novate.cli.admin;

import io.novate.cli.options.DataOption;
import io.novate.cli.support.CliException;
import io.novate.cli.support.ExitStatus;
import io.novate.cli.support.Terminal;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.journal.DataException;
import io.novate.server.Credentials;
import java.io.IOException;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Adds, rotates, revokes and lists the credentials of the users who may log on. */
@Command(name = "credentials", header = "Manages who may log on to the server.", synopsisSubcommandLabel = "COMMAND")
public final class CredentialsCommands {
    private final Terminal terminal;

    /** The roles that a user can have. */
    enum UserRole {
        OPERATOR,
        EXCHANGE,
        MEMBER
    }

    public CredentialsCommands(Terminal terminal) {
        this.terminal = terminal;
    }

    @Command(
            name = "add",
            header = "Makes a user with a random secret.",
            description = {
                "Give the user a copy of the file. A running server accepts it at once.",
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
            @Option(
                            names = "--member",
                            paramLabel = "ID",
                            defaultValue = "",
                            description = "The member's id, for the member role.")
                    String member) {
        return change(
                data,
                users -> users.add(new Sender(Role.valueOf(role.name()), user, member))
                        .toString());
    }

    @Command(
            name = "rotate",
            header = "Gives a user a new secret. A running server ends the connections that used the old one.")
    int rotate(
            @Mixin DataOption data,
            @Option(names = "--user", required = true, paramLabel = "NAME", description = "The user's name.")
                    String user) {
        return change(data, users -> users.rotate(user).toString());
    }

    @Command(name = "revoke", header = "Removes a user. A running server ends its connections.")
    int revoke(
            @Mixin DataOption data,
            @Option(names = "--user", required = true, paramLabel = "NAME", description = "The user's name.")
                    String user) {
        return change(data, users -> {
            users.revoke(user);
            return "Revoked " + user + ".";
        });
    }

    @Command(name = "list", header = "Lists the users and their roles.")
    int list(@Mixin DataOption data) {
        data.replay(terminal);
        return change(data, users -> users.list().stream().map(Sender::toString).collect(Collectors.joining("\n")));
    }

    private interface Change {
        String make(Credentials users) throws IOException;
    }

    private int change(DataOption data, Change change) {
        try {
            terminal.print(change.make(new Credentials(data.directory())));
            return ExitStatus.OK;
        } catch (IllegalArgumentException e) {
            throw CliException.usage(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw DataException.cannotWrite(data.directory().credentials(), e);
        }
    }
}
