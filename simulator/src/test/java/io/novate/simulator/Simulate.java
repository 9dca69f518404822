package io.novate.simulator;

import io.novate.simulator.generate.CommandGenerator;
import io.novate.simulator.law.Laws;
import io.novate.simulator.run.Coverage;
import io.novate.simulator.run.Step;
import io.novate.simulator.run.Violation;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The program behind scripts/simulate. */
@CommandLine.Command(name = "simulate", description = "Runs seeded markets, and checks every result.")
public final class Simulate implements Callable<Integer> {
    @CommandLine.Option(names = "--first-seed", paramLabel = "N", description = "0 by default")
    private long firstSeed;

    @CommandLine.Option(
            names = "--seeds",
            paramLabel = "N",
            description = "200 by default, or 1 with --print or --shrink")
    private Integer seeds;

    @CommandLine.Option(names = "--print", description = "Prints each seed's commands, as novate run takes them")
    private boolean print;

    @CommandLine.Option(names = "--shrink", description = "Prints a few commands that reproduce each failure")
    private boolean shrink;

    @CommandLine.Option(
            names = "--laws",
            paramLabel = "N",
            split = ",",
            description = "Checks only these laws, and skips the model and the replays")
    private List<Integer> laws;

    @CommandLine.Option(
            names = "--version-1",
            description = "Holds rules version 1 to the laws, which it breaks, and checks nothing else")
    private boolean version1;

    @CommandLine.Option(names = "--distressed", description = "Skips all but the seeds of distressed markets")
    private boolean distressed;

    @CommandLine.Option(names = "--help", usageHelp = true, description = "Shows this help")
    private boolean help;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    private final Coverage coverage = new Coverage();

    public static void main(String[] args) {
        System.exit(new CommandLine(new Simulate()).execute(args));
    }

    @Override
    public Integer call() {
        int count = seeds != null ? seeds : print || shrink ? 1 : 200;
        if (count < 1 || firstSeed > Long.MAX_VALUE - count) {
            throw new CommandLine.ParameterException(
                    spec.commandLine(), "give at least 1 seed, and none beyond 64 bits");
        }
        List<Integer> numbers =
                Stream.of(Laws.values()).map(Laws::number).distinct().toList();
        if (laws != null && !numbers.containsAll(laws)) {
            throw new CommandLine.ParameterException(spec.commandLine(), "the laws are " + numbers);
        }
        long start = System.nanoTime();
        long[] chosen = LongStream.range(firstSeed, firstSeed + count)
                .filter(seed -> !distressed || CommandGenerator.isDistressed(seed))
                .toArray();
        LongStream range = LongStream.of(chosen);
        long failed =
                (print ? range : range.parallel()).filter(seed -> !passes(seed)).count();
        // When commands are printed, the summary is written as comments, so that the output can be run as it is.
        String mark = print || shrink ? "# " : "";
        PrintWriter out = spec.commandLine().getOut();
        coverage.totals().forEach((what, total) -> out.printf(Locale.ROOT, "%s%,13d %s%n", mark, total, what));
        if (!print && !shrink) {
            out.println("Runs in which two features met (++ is 100 or more, and - is a pair that cannot meet):");
            coverage.pairs().lines().forEach(out::println);
            out.println(
                    "Pairs never reached: " + coverage.pairs().neverReached().size());
        }
        out.println(mark + "Commands never accepted: " + list(coverage.neverReached(Coverage.commands())));
        out.println(mark + "Reasons never reached: " + list(coverage.neverReached(Coverage.reasons())));
        out.printf(
                Locale.ROOT,
                "%s%d of %d seeds failed, in %.1f s%n",
                mark,
                failed,
                chosen.length,
                (System.nanoTime() - start) / 1e9);
        out.flush();
        return failed == 0 ? 0 : 1;
    }

    private static String list(List<String> names) {
        return names.isEmpty() ? "none" : String.join(" ", names);
    }

    private List<Laws> chosenLaws() {
        return Stream.of(Laws.values())
                .filter(law -> laws == null || laws.contains(law.number()))
                .toList();
    }

    private boolean passes(long seed) {
        Simulation simulation = new Simulation(
                seed,
                coverage,
                laws == null && !version1
                        ? Simulation.Options.ALL_CHECKS
                        : Simulation.Options.onlyLaws(chosenLaws(), version1));
        try {
            simulation.run();
            show(simulation, "", print ? simulation.steps() : List.of());
            return true;
        } catch (AssertionError | RuntimeException | IOException failure) {
            String kind = Violation.kindOf(failure);
            List<Step> steps = print || shrink ? simulation.steps() : List.of();
            Throwable shown = failure;
            if (shrink) {
                steps = Shrinker.shrink(
                        steps,
                        fewer -> simulation
                                .failureOf(fewer)
                                .map(Violation::kindOf)
                                .equals(Optional.of(kind)));
                shown = simulation.failureOf(steps).orElse(failure);
            }
            String text =
                    "Seed " + seed + " fails, in a run of " + simulation.steps().size() + " commands: "
                            + (shown instanceof Violation ? shown.getMessage() : kind + ": " + shown.getMessage());
            show(simulation, text, steps);
            return false;
        }
    }

    private synchronized void show(Simulation simulation, String comment, List<Step> steps) {
        PrintWriter out = spec.commandLine().getOut();
        comment.lines().forEach(line -> out.println("# " + line));
        for (int i = 0; i < steps.size(); i++) {
            out.println(steps.get(i)
                    + (i == 0 ? " rules=" + simulation.startingRules().number() : ""));
        }
        out.flush();
    }
}
