package io.novate.engine.base;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes a change, checks the result, and undoes the change if the check fails. Use it when the checks need the new
 * value in place, such as a parameter that other figures are computed from. It is the one exception to the rule that a
 * handler checks before it changes state.
 */
public final class TentativeChange {
    private TentativeChange() {}

    /** Sets a value and returns the check's result. If the check rejects or overflows, the old value is restored. */
    public static <T, R> R of(Consumer<T> set, @Nullable T old, T replacement, Supplier<R> check) {
        try {
            set.accept(replacement);
            return check.get();
        } catch (CommandRejectedException | ArithmeticException failure) {
            set.accept(old);
            throw failure;
        }
    }
}
