package io.novate.system.compatibility.recording;

import io.novate.cli.Novate;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The command line of the release that is on the class path, run in this process because a recording needs hundreds of
 * commands. It uses reflection, since the entry point that does not exit is not public in every release.
 */
final class ReleaseCli implements Cli {
    private static final int SOME_REJECTED = 1;

    @Override
    public String run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        if (execute(out, err, words) > SOME_REJECTED) {
            throw new IllegalStateException(Arrays.toString(words) + " failed: " + err);
        }
        return out.toString();
    }

    private static int execute(Writer out, Writer err, String[] words) {
        try {
            Method execute = Stream.of(Novate.class.getDeclaredMethods())
                    .filter(method -> method.getName().equals("execute"))
                    .findFirst()
                    .orElseThrow();
            Constructor<?> terminal =
                    execute.getParameterTypes()[0].getDeclaredConstructor(Writer.class, Writer.class, boolean.class);
            execute.setAccessible(true);
            terminal.setAccessible(true);
            return (int) execute.invoke(null, terminal.newInstance(out, err, false), words);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this release has no Novate.execute(Terminal, String...)", e);
        }
    }
}
