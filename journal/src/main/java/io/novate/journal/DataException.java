package io.novate.journal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The data directory cannot be used. The message is one line: the place, a reason, and what to do. */
public final class DataException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final String ARCHIVE_NEEDED = "ARCHIVE_NEEDED";

    private final String reason;

    private DataException(Path place, String reason, String detail, @Nullable Throwable cause) {
        super(place + ": " + reason + ": " + detail, cause);
        this.reason = reason;
    }

    public static DataException damaged(Path place, String detail) {
        return new DataException(place, "DAMAGED", detail, null);
    }

    /** Whether nothing is wrong but that the archive is not there. */
    public boolean needsArchive() {
        return reason.equals(ARCHIVE_NEEDED);
    }

    static DataException locked(Path place, String detail) {
        return new DataException(place, "LOCKED", detail, null);
    }

    public static DataException clustered(Path place) {
        return new DataException(
                place,
                "CLUSTER_NODE",
                "this directory is a cluster node's; start it with cluster start, or delete this folder to run it"
                        + " alone for good",
                null);
    }

    public static DataException nodeStopped(Path place, Throwable cause) {
        return new DataException(
                place, "NODE_STOPPED", describe(cause) + "; start the node again, and it will catch up", cause);
    }

    public static DataException diverged(Path place, String detail) {
        return new DataException(
                place,
                "DIVERGED",
                detail + "; move this data directory aside, and let the node rejoin with an empty one",
                null);
    }

    static DataException archived(Path place, long sequence) {
        return new DataException(
                place,
                ARCHIVE_NEEDED,
                "commands up to " + sequence
                        + " were archived here; bring the folder back, or give its new place with archive --to",
                null);
    }

    public static DataException newer(Path place, String what) {
        return new DataException(place, "NEWER_FORMAT", what + " is newer than this program; upgrade Novate", null);
    }

    static DataException cannotWrite(Path place, String detail) {
        return new DataException(place, "CANNOT_WRITE", detail, null);
    }

    public static DataException cannotWrite(Path place, Throwable cause) {
        return new DataException(
                place, "CANNOT_WRITE", describe(cause) + "; check the disk and its permissions", cause);
    }

    static DataException cannotRead(Path place, IOException cause) {
        return new DataException(place, "CANNOT_READ", describe(cause) + "; check the disk and its permissions", cause);
    }

    private static String describe(Throwable cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is in the way";
        }
        if (cause instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist";
        }
        return cause.getMessage() == null ? cause.toString() : cause.getMessage();
    }
}
