package io.novate.system.compatibility.recording;

/** A build's command line. The recorder uses a release's, and the tests use today's. */
@FunctionalInterface
public interface Cli {
    /** Runs a command, and returns its standard output. Throws if the command could not do its work. */
    String run(Object... arguments);
}
