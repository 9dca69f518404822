package io.novate.cli.support;

import io.novate.replay.ProgressMonitor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Standard output and standard error, with a progress bar when standard error is an interactive terminal. */
public final class Terminal implements ProgressMonitor {
    private static final long FIRST_DRAW_DELAY_NS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long REDRAW_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int BAR_WIDTH = 30;
    private static final int COUNT_STEP = 16_384;

    private final Writer out;
    private final PrintWriter err;
    private final boolean interactive;
    private String task = "Replaying";
    private long nextDrawNs = System.nanoTime() + FIRST_DRAW_DELAY_NS;
    private boolean barShown;

    public Terminal(Writer out, Writer err, boolean interactive) {
        this.out = out;
        this.err = new PrintWriter(err, true);
        this.interactive = interactive;
    }

    public Writer out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    /** Prints a line on standard output. Unlike a print stream, this throws if the output cannot be written. */
    public synchronized void print(String line) {
        eraseBar();
        try {
            out.write(line);
            out.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Prints a line and flushes it at once. A broken pipe is ignored, so that the command still finishes its work. */
    public synchronized void say(String line) {
        try {
            print(line);
            flush();
        } catch (UncheckedIOException e) {
            if (!isBrokenPipe(e)) {
                throw e;
            }
        }
    }

    public static boolean isBrokenPipe(Throwable failure) {
        return String.valueOf(failure.getMessage()).endsWith("Broken pipe");
    }

    public synchronized void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void warn(String line) {
        eraseBar();
        err.println(line);
    }

    /** Sets the name of the task that the progress bar shows. */
    public synchronized void begin(String name) {
        task = name;
    }

    @Override
    public synchronized void progress(long done, long total) {
        if (done >= total) {
            eraseBar();
        } else if (interactive) {
            int filled = (int) (BAR_WIDTH * done / total);
            draw("[" + "#".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] " + 100 * done / total + "%");
        }
    }

    @Override
    public void count(long done) {
        if (interactive && done % COUNT_STEP == 0) {
            draw(String.format(Locale.ROOT, "%,d", done));
        }
    }

    private synchronized void draw(String state) {
        if (System.nanoTime() - nextDrawNs >= 0) {
            flush();
            err.print("\r" + task + " " + state);
            err.flush();
            barShown = true;
            nextDrawNs = System.nanoTime() + REDRAW_NS;
        }
    }

    private void eraseBar() {
        if (barShown) {
            err.print("\r\033[K");
            err.flush();
            barShown = false;
        }
    }

    /** Formats a number with its noun, such as "1 command" or "1,200 commands". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
