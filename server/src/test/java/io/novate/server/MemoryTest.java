package io.novate.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.engine.Memory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Checks that a server that is short of memory lowers the limits with a command that every replay repeats. */
@Timeout(120)
class MemoryTest {
    private static final int PAGE_TRADES = 32_768;
    private static final String ACCOUNT = "account id=C member=M type=omnibus-client";
    private static final String OFFSET = "offset account=C series=F qty=1 id=";

    @Test
    void aFullHeapStopsGrowthButNotClearingUntilAnOperatorRaisesTheLimit(@TempDir Path root) throws IOException {
        try (TestServer server = new TestServer(root)) {
            // Two accounts, a product and a series are estimated at 6,000 bytes, and two positions at 2,000 more.
            server.restart(new Memory(7_999, Long.MAX_VALUE));
            assertThat(server.warnings).isEmpty();
            server.trade(1, 1);
            assertThat(server.send("operator", ACCOUNT).get(0)).contains("limit-reached", "may have 2 accounts");
            server.trade(2, 1);
            assertThat(server.warnings)
                    .singleElement()
                    .asString()
                    .contains("MEMORY_SHORT", "rulebook name=tch max-accounts=2 max-series=1 max-positions=2");

            server.restart(Memory.UNLIMITED);
            List<String> answers = server.send("operator", ACCOUNT + "\nrulebook name=tch max-accounts=3\n" + ACCOUNT);
            assertThat(answers.get(0)).contains("limit-reached");
            assertThat(answers.get(2)).startsWith("accepted");
        }
    }

    @Test
    void tradesFillTheAllocatedPagesAndAllocateNoMore(@TempDir Path root) throws IOException {
        try (TestServer server = new TestServer(root)) {
            server.restart(new Memory(Long.MAX_VALUE, 64 * PAGE_TRADES));
            server.trade(1, 1);
            server.trade(2, PAGE_TRADES - 1);
            assertThat(server.send("exchange", TestServer.TRADE + 99_999).get(0))
                    .contains("limit-reached", "a day may have 32768 trades");
        }
    }

    @Test
    void aMembersFloodOfInstructionsIsHeldToItsShareAndTheMarketStillGrows(@TempDir Path root) throws IOException {
        try (TestServer server = new TestServer(root)) {
            // An eighth of this heap holds ten instructions, which is five for each of the two members.
            server.restart(new Memory(8 * 10 * 400, Long.MAX_VALUE));
            server.send("operator", ACCOUNT);
            server.send("exchange", """
                    trade id=1 series=F buyer=C seller=B qty=20 price=100
                    trade id=2 series=F buyer=B seller=C qty=20 price=100""");
            for (int id = 0; id <= 10; id++) {
                assertThat(server.send("m", OFFSET + id).get(0)).startsWith("accepted");
            }
            assertThat(server.send("m", OFFSET + 11).get(0)).contains("a member may have 5 instructions");
            assertThat(server.warnings).singleElement().asString().contains("rulebook name=tch max-instructions=5");
            server.trade(3, 1);
        }
    }

    @Test
    void outOfOrderTradeIdsUseHeapSoAFullHeapLimitsTradesToo(@TempDir Path root) throws IOException {
        try (TestServer server = new TestServer(root)) {
            server.restart(new Memory(8_000, Long.MAX_VALUE));
            server.trade(5, 2);
            assertThat(server.warnings).isEmpty();
            server.trade(1, 1);
            assertThat(server.send("exchange", TestServer.TRADE + 2).get(0)).contains("a day may have 3 trades");
        }
    }
}
