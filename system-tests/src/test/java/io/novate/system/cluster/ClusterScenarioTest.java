package io.novate.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.cluster.ClusterNode;
import io.novate.cluster.ControlPort;
import io.novate.cluster.Nodes;
import io.novate.codecs.schema.Schema;
import io.novate.journal.DataDirectory;
import io.novate.journal.DayDigest;
import io.novate.replay.Replay;
import io.novate.replay.audit.Verification;
import io.novate.server.InProcessGateway;
import io.novate.server.PipelineSettings;
import io.novate.system.scenarios.Scenario;
import io.novate.system.scenarios.ScenarioRun;
import io.novate.testing.Eventually;
import io.novate.testing.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs scenario files through three nodes, which must answer as the engine alone does. Each file needs a new cluster,
 * so only a sample is run, unless -Dnovate.allScenarios=true is given.
 */
@Timeout(240)
@Slow
class ClusterScenarioTest {
    private static final int SAMPLE_EVERY = 50;

    static Stream<Path> files() throws IOException {
        List<Path> all = Scenario.files();
        int every = Boolean.getBoolean("novate.allScenarios") ? 1 : SAMPLE_EVERY;
        return IntStream.range(0, all.size()).filter(i -> i % every == 0).mapToObj(all::get);
    }

    @ParameterizedTest
    @MethodSource("files")
    void givesTheSameAnswersAndDigests(Path file, @TempDir Path root) throws IOException {
        Scenario scenario = Scenario.read(file);
        ScenarioRun engineOnly = new ScenarioRun(scenario, false);
        List<DataDirectory> directories = Stream.of("a", "b", "c")
                .map(name -> new DataDirectory(root.resolve(name)))
                .toList();
        List<String> answers = new ArrayList<>();
        List<ClusterNode> nodes = new ArrayList<>();
        Thread gatewayThread = Thread.currentThread();
        Nodes addresses = TestCluster.freeNodes();
        try {
            directories.forEach(directory -> nodes.add(ClusterNode.open(
                    directory,
                    addresses,
                    nodes.size(),
                    PipelineSettings.DEFAULT,
                    line -> {},
                    () -> LockSupport.unpark(gatewayThread))));
            Eventually.holds(() -> assertThat(polled(nodes)).anyMatch(ClusterNode::takesCommands));
            InProcessGateway leader = new InProcessGateway(wake -> nodes.stream()
                    .filter(ClusterNode::takesCommands)
                    .findFirst()
                    .orElseThrow());
            leader.logOn(
                    "scenario",
                    (buffer, frame) -> answers.add(Schema.decode(buffer, frame).toString()));
            leader.startAt(scenario.rules());
            scenario.steps().forEach(step -> leader.send(new UnsafeBuffer(step.frame()), 0, step.origin()));
            leader.awaitAnswers();
            Eventually.holds(() -> assertThat(polled(nodes))
                    .allMatch(node -> ControlPort.status(addresses, nodes.indexOf(node))
                                    .orElseThrow()
                                    .sequence()
                            == answers.size()));
            Eventually.holds(() -> assertThat(directories)
                    .allMatch(directory -> directory.digests().all().size() == engineOnly.dayDigests.size()));
        } finally {
            CloseHelper.closeAll(nodes);
        }
        assertThat(answers).isEqualTo(engineOnly.answers);
        List<List<DayDigest>> digests = directories.stream()
                .map(directory ->
                        Verification.run(new Replay(directory, line -> {})).days())
                .distinct()
                .toList();
        assertThat(digests).hasSize(1);
        assertThat(digests.get(0)).extracting(DayDigest::state).isEqualTo(engineOnly.dayDigests);
    }

    private static List<ClusterNode> polled(List<ClusterNode> nodes) {
        nodes.forEach(node -> node.poll(slot -> {}));
        return nodes;
    }
}
