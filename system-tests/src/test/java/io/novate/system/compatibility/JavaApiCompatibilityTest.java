package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.system.compatibility.recording.JavaApiListing;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was written against a release's documented Java API still compiles and links. */
class JavaApiCompatibilityTest {
    private static final String GROWING_CONSTANT = ".* constant (SCHEMA_VERSION|BLOCK_LENGTH) = \\d+";

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void theApiHasLostNothing(Release release) throws Exception {
        assertThat(violations(release.lines("java-api.txt.gz"), JavaApiListing.lines()))
                .isEmpty();
    }

    private static List<String> violations(List<String> released, List<String> today) {
        Set<String> releasedFacts = new HashSet<>(released);
        Set<String> todaysFacts = new HashSet<>(today);
        Set<String> releasedTypes =
                released.stream().map(JavaApiCompatibilityTest::type).collect(Collectors.toSet());
        Map<String, Integer> todaysConstants = today.stream()
                .filter(JavaApiCompatibilityTest::mayGrow)
                .collect(Collectors.toMap(JavaApiCompatibilityTest::withoutValue, JavaApiCompatibilityTest::value));
        Stream<String> lost = released.stream()
                .filter(fact -> !todaysFacts.contains(fact) && !isAbstractMethod(fact))
                .filter(fact -> !mayGrow(fact) || todaysConstants.getOrDefault(withoutValue(fact), -1) < value(fact))
                .map(fact -> "lost: " + fact);
        Stream<String> demanded = today.stream()
                .filter(fact ->
                        isAbstractMethod(fact) && !releasedFacts.contains(fact) && releasedTypes.contains(type(fact)))
                .map(fact -> "new: " + fact);
        return Stream.concat(lost, demanded).toList();
    }

    private static String type(String fact) {
        return fact.substring(0, fact.indexOf(' '));
    }

    private static boolean isAbstractMethod(String fact) {
        return fact.startsWith(JavaApiListing.ABSTRACT, fact.indexOf(' ') + 1);
    }

    private static boolean mayGrow(String fact) {
        return fact.contains(" constant ") && fact.matches(GROWING_CONSTANT);
    }

    private static String withoutValue(String constant) {
        return constant.substring(0, constant.lastIndexOf(' '));
    }

    private static int value(String constant) {
        return Integer.parseInt(constant.substring(constant.lastIndexOf(' ') + 1));
    }

    /** A sample of a released interface. */
    public interface Released {
        int BLOCK_LENGTH = 8;
        int TEMPLATE_ID = 1;

        void send(List<String> lines);

        long count();

        default void close() {}
    }

    /** The sample interface after compatible changes. */
    public interface Grown {
        int BLOCK_LENGTH = 16;
        int TEMPLATE_ID = 1;

        void send(List<String> lines);

        default long count() {
            return 0;
        }

        default void close() {}

        default void flush() {}
    }

    /** The sample interface after an incompatible change to each member. */
    public interface Broken {
        int BLOCK_LENGTH = 4;
        int TEMPLATE_ID = 2;

        default void send(List<Long> lines) {}

        default long count() throws IOException {
            return 0;
        }

        void close();
    }

    /** A sample of a released class. */
    public static class Open implements Cloneable {
        public int size;
    }

    /** The sample class after it has lost its constructor, its interface and its openness to subclasses. */
    public static final class Closed {
        public final int size = 0;

        private Closed() {}
    }

    @Test
    void compatibleChangesAreAllowed() throws IllegalAccessException {
        assertThat(violations(sample(Released.class), sample(Grown.class))).isEmpty();
    }

    @Test
    void incompatibleChangesAreNoticed() throws IllegalAccessException {
        assertThat(violations(sample(Released.class), sample(Broken.class)))
                .contains(
                        "lost: Sample constant BLOCK_LENGTH = 8",
                        "lost: Sample constant TEMPLATE_ID = 1",
                        "lost: Sample method void send(java.util.List<java.lang.String>)",
                        "lost: Sample method long count()",
                        "new: Sample abstract void close()");
        assertThat(violations(sample(Open.class), sample(Closed.class)))
                .containsExactlyInAnyOrder(
                        "lost: Sample is extensible",
                        "lost: Sample extends java.lang.Cloneable",
                        "lost: Sample constructor ()",
                        "lost: Sample assignable size");
    }

    private static List<String> sample(Class<?> type) throws IllegalAccessException {
        return JavaApiListing.lines(type).stream()
                .map(fact -> fact.replace(type.getName(), "Sample"))
                .toList();
    }
}
