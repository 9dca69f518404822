package io.novate.bench;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Measures the engine alone. Each iteration is one business day's trades. The close between days is not timed. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class CoreBenchmark {
    @Param("1000")
    int accounts;

    @Param("true")
    boolean risingIds;

    @Param("false")
    boolean allSubscribed;

    private EngineHarness engine = new EngineHarness(false);
    private @Nullable Workload workload;

    @Setup(Level.Trial)
    public void setUpMarket() {
        engine = new EngineHarness(allSubscribed);
        workload = new Workload(accounts, risingIds);
        engine.apply(workload.setUp());
    }

    @Setup(Level.Iteration)
    public void nextDay() {
        engine.apply(requireNonNull(workload).nextDay());
        engine.prepare(workload, BenchPlan.TRADES_PER_DAY);
    }

    @Benchmark
    @OperationsPerInvocation(BenchPlan.TRADES_PER_DAY)
    public void trade() {
        engine.applyTrades();
    }
}
