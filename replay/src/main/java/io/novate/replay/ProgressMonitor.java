package io.novate.replay;

/** Receives warnings and progress from long-running work. */
@FunctionalInterface
public interface ProgressMonitor {
    /** Reports, in one line, a problem that does not stop the work. Any thread may call this. */
    void warn(String line);

    /** Reports progress. The work has ended when {@code done} equals {@code total}. */
    default void progress(long done, long total) {}

    /** Reports progress for work whose total is not known. */
    default void count(long done) {}

    /** Returns a monitor that passes on warnings only, for background work that nobody is waiting for. */
    default ProgressMonitor withoutProgress() {
        return line -> warn(line);
    }
}
