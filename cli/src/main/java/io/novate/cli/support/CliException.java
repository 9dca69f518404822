package io.novate.cli.support;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.FileSystemException;

/** Ends a command with one line on standard error. */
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
                        + (cause instanceof FileSystemException ? " is missing, or not yours to read" : ""));
    }

    public int status() {
        return status;
    }
}
