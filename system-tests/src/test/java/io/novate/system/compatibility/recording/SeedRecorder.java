package io.novate.system.compatibility.recording;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** Has a release's simulator make the commands of its first seeds, and its engine give their transcripts. */
public final class SeedRecorder {
    public static final int SEEDS = 200;

    /** Begins the line that comes before each seed's transcript. The seed follows it. */
    public static final String HEADING = "# seed ";

    private SeedRecorder() {}

    static List<String> record() throws ReflectiveOperationException {
        MessageKeys keys = new MessageKeys(MessageKeys.listing());
        List<String> lines = new ArrayList<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            lines.add(HEADING + seed);
            lines.addAll(SeedReplay.transcript(simulate(seed), keys));
        }
        return lines;
    }

    /** The simulator is another module's test code, so it is found by name. */
    private static List<String> simulate(int seed) throws ReflectiveOperationException {
        Object simulator =
                Class.forName("io.novate.simulator.Simulate").getConstructor().newInstance();
        StringWriter out = new StringWriter();
        if (new CommandLine(simulator).setOut(new PrintWriter(out)).execute("--print", "--first-seed=" + seed) != 0) {
            throw new IllegalStateException("seed " + seed + " fails in the release: " + out);
        }
        return out.toString().lines().toList();
    }
}
