package io.novate.engine.base;

/** What must hold if the engine is right. A failure stops the process, since going on would spread the error. */
public final class Invariant {
    private Invariant() {}

    public static void that(boolean holds, String what) {
        if (!holds) {
            throw new IllegalStateException("broken invariant: " + what);
        }
    }
}
