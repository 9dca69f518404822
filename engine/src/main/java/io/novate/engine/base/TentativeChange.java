package io.novate.engine.base;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * For a change whose checks need to see it in place, such as a parameter that other figures are worked out from. It is
 * the one exception to checking before writing: the change is taken back if a check fails.
 */
public final class TentativeChange {
    private TentativeChange() {}

    /** Sets a value, and returns what the check gives. If the check throws, the old value, even null, is set again. */
    public static <T, R> R of(Consumer<T> set, @Nullable T old, T replacement, Supplier<R> check) {
        try {
            set.accept(replacement);
            return check.get();
        } catch (CommandRejectedException | ArithmeticException refused) {
            set.accept(old);
            throw refused;
        }
    }
}
