package io.novate.replay;

/** Where long work reports to whoever is waiting for it. */
@FunctionalInterface
public interface Monitor {
    /** Something that does not stop the work, as one line. Any thread may call this. */
    void warn(String line);

    /** How far the work has come. It has ended when the two are equal. */
    default void progress(long done, long total) {}

    /** The same, for work whose end is not known. */
    default void count(long done) {}

    /** For work in the background, which nobody at the terminal is waiting for. */
    default Monitor withoutProgress() {
        return line -> warn(line);
    }
}
