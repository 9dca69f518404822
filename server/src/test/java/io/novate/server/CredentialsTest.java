package io.novate.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.novate.codecs.Credential;
import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.journal.DataDirectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Checks that two concurrent changes to the credentials have the same effect as one after the other. */
@Timeout(60)
class CredentialsTest {
    private static final Sender AS_MEMBER = new Sender(Role.MEMBER, "alpha", "ALPHA");
    private static final Sender AS_OPERATOR = new Sender(Role.OPERATOR, "alpha", "");

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private Credentials credentials;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        credentials = new Credentials(new DataDirectory(folder.resolve("market")));
    }

    @AfterEach
    void stopThreads() {
        threads.shutdownNow();
    }

    /** Starts the changes together, and returns for each whether it was accepted. */
    private List<Boolean> together(Callable<?>... changes) throws Exception {
        CyclicBarrier start = new CyclicBarrier(changes.length);
        List<Future<Boolean>> running = new ArrayList<>();
        for (Callable<?> change : changes) {
            running.add(threads.submit(() -> {
                start.await();
                try {
                    change.call();
                    return true;
                } catch (IllegalArgumentException refused) {
                    return false;
                }
            }));
        }
        List<Boolean> accepted = new ArrayList<>();
        for (Future<Boolean> change : running) {
            accepted.add(change.get());
        }
        return accepted;
    }

    @RepeatedTest(5)
    void oneNameGoesToOneUser() throws Exception {
        List<Boolean> accepted = together(() -> credentials.add(AS_MEMBER), () -> credentials.add(AS_OPERATOR));

        assertThat(accepted).containsExactlyInAnyOrder(true, false);
        assertThat(Credential.read(credentials.file("alpha")).sender())
                .isEqualTo(accepted.get(0) ? AS_MEMBER : AS_OPERATOR);
        assertThat(credentials.list()).hasSize(3);
    }

    @RepeatedTest(5)
    void aRotationCannotBringBackARevokedUser() throws Exception {
        credentials.add(AS_MEMBER);

        together(() -> credentials.rotate("alpha"), () -> {
            credentials.revoke("alpha");
            return true;
        });

        assertThat(credentials.file("alpha")).doesNotExist();
    }

    @Test
    void aMistypedDirectoryIsNotCreated() {
        assertThatThrownBy(() -> credentials.revoke("alpha")).hasMessageContaining("there is no user");

        assertThat(credentials.directory().root()).doesNotExist();
    }
}
