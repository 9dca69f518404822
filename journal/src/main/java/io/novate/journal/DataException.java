package io.novate.journal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Thrown when a data directory cannot be used. The message is one line: the path, a reason code, and what to do. */
public final class DataException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final String ARCHIVE_NEEDED = "ARCHIVE_NEEDED";

    private final String reason;

    private DataException(Path path, String reason, String detail, @Nullable Throwable cause) {
        super(path + ": " + reason + ": " + detail, cause);
        this.reason = reason;
    }

    public static DataException damaged(Path path, String detail) {
        return new DataException(path, "DAMAGED", detail, null);
    }

    /** Returns whether the only problem is that the archive folder is missing. */
    public boolean needsArchive() {
        return reason.equals(ARCHIVE_NEEDED);
    }

    static DataException locked(Path path, String detail) {
        return new DataException(path, "LOCKED", detail, null);
    }

    public static DataException clustered(Path path) {
        return new DataException(
                path,
                "CLUSTER_NODE",
                "this directory is a cluster node's; start it with cluster start, or delete this folder to make it"
                        + " a single server permanently",
                null);
    }

    public static DataException nodeStopped(Path path, Throwable cause) {
        return new DataException(
                path, "NODE_STOPPED", describe(cause) + "; start the node again, and it will catch up", cause);
    }

    public static DataException diverged(Path path, String detail) {
        return new DataException(
                path,
                "DIVERGED",
                detail + "; move this data directory aside, and let the node rejoin with an empty one",
                null);
    }

    static DataException archived(Path path, long sequence) {
        return new DataException(
                path,
                ARCHIVE_NEEDED,
                "commands up to " + sequence
                        + " were archived here; bring the folder back, or give its new place with archive --to",
                null);
    }

    public static DataException newer(Path path, String what) {
        return new DataException(path, "NEWER_FORMAT", what + " is newer than this program; upgrade Novate", null);
    }

    static DataException cannotWrite(Path path, String detail) {
        return new DataException(path, "CANNOT_WRITE", detail, null);
    }

    public static DataException cannotWrite(Path path, Throwable cause) {
        return new DataException(path, "CANNOT_WRITE", describe(cause) + "; check the disk and its permissions", cause);
    }

    static DataException cannotRead(Path path, IOException cause) {
        return new DataException(path, "CANNOT_READ", describe(cause) + "; check the disk and its permissions", cause);
    }

    private static String describe(Throwable cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " already exists";
        }
        if (cause instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist";
        }
        return cause.getMessage() == null ? cause.toString() : cause.getMessage();
    }
}
