package io.novate.cli.support;

import io.novate.replay.ProgressMonitor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Standard output and standard error, with a line of progress when a person is watching. */
public final class Terminal implements ProgressMonitor {
    private static final long QUIET_NS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long REDRAW_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int BAR_WIDTH = 30;
    private static final int COUNT_STEP = 16_384;

    private final Writer out;
    private final PrintWriter err;
    private final boolean watched;
    private String task = "Replaying";
    private long nextDrawNs = System.nanoTime() + QUIET_NS;
    private boolean barShown;

    public Terminal(Writer out, Writer err, boolean watched) {
        this.out = out;
        this.err = new PrintWriter(err, true);
        this.watched = watched;
    }

    public Writer out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    /** Unlike a print stream, this reports output that could not be written. */
    public synchronized void print(String line) {
        eraseBar();
        try {
            out.write(line);
            out.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Prints a line that someone may be waiting for. If nobody is listening any more, the work goes on. */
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

    /** Names the work whose progress follows. */
    public synchronized void begin(String name) {
        task = name;
    }

    @Override
    public synchronized void progress(long done, long total) {
        if (done >= total) {
            eraseBar();
        } else if (watched) {
            int filled = (int) (BAR_WIDTH * done / total);
            draw("[" + "#".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] " + 100 * done / total + "%");
        }
    }

    @Override
    public void count(long done) {
        if (watched && done % COUNT_STEP == 0) {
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

    /** "1 command", "1,200 commands". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
