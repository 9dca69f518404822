package io.novate.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a server of its own. */
@Timeout(120)
abstract class WithServer {
    TestServer server;

    @BeforeEach
    void start(@TempDir Path root) throws IOException {
        server = new TestServer(root);
    }

    @AfterEach
    void stop() {
        server.close();
        assertThat(server.warnings).isEmpty();
    }
}
