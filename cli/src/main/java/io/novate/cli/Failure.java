package io.novate.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.FileSystemException;

/** Ends a command with one line on standard error. */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    Failure(int status, String line) {
        super(line);
        this.status = status;
    }

    static Failure usage(String detail) {
        return new Failure(Exit.WRONG_USAGE, "novate: WRONG_USAGE: " + detail);
    }

    static Failure cannotListen(InetSocketAddress at, IOException cause) {
        return new Failure(
                Exit.WRONG_USAGE,
                AddressOptions.text(at) + ": CANNOT_LISTEN: " + cause.getMessage() + "; choose another host or port");
    }

    static Failure badTls(IOException cause) {
        return new Failure(
                Exit.WRONG_USAGE,
                "novate: BAD_TLS_FILE: " + cause.getMessage()
                        + (cause instanceof FileSystemException ? " is missing, or not yours to read" : ""));
    }

    int status() {
        return status;
    }
}
