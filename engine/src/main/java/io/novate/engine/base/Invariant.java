package io.novate.engine.base;

/** Asserts conditions that only a bug can break. A failure stops the process, so that the error cannot spread. */
public final class Invariant {
    private Invariant() {}

    public static void that(boolean holds, String what) {
        if (!holds) {
            throw new IllegalStateException("broken invariant: " + what);
        }
    }
}
