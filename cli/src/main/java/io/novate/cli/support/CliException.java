package io.novate.cli.support;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.FileSystemException;

/** Ends a command with an exit status. The message is the one line that is printed on standard error. */
public final class CliException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    public CliException(int status, String line) {
        super(line);
        this.status = status;
    }

    public static CliException usage(String detail) {
        return new CliException(ExitStatus.WRONG_USAGE, "novate: WRONG_USAGE: " + detail);
    }

    public static CliException cannotListen(InetSocketAddress at, IOException cause) {
        return new CliException(
                ExitStatus.WRONG_USAGE,
                Addresses.text(at) + ": CANNOT_LISTEN: " + cause.getMessage() + "; choose another host or port");
    }

    public static CliException badTls(IOException cause) {
        return new CliException(
                ExitStatus.WRONG_USAGE,
                "novate: BAD_TLS_FILE: " + cause.getMessage()
                        + (cause instanceof FileSystemException
                                ? " is missing, or you lack permission to read it"
                                : ""));
    }

    public int status() {
        return status;
    }
}
