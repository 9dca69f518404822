package io.novate.replay.audit;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.replay.WithJournal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tests which commands a dump includes when it is filtered by account or member. */
class DumpTest extends WithJournal {
    @Test
    void aFilteredDumpHasWhatChangedAnAccountWithoutNamingIt() throws IOException {
        openThirdDay();
        apply("""
                trade id=7 series=S50U26 buyer=ALPHA-O seller=TYPO seller-member=BETA qty=1 price=960
                cancel-trade id=X trade=7""");

        assertThat(dump("ALPHA-O", null)).contains("cancel-trade id=X");
        assertThat(dump(null, "BETA")).contains("trade id=7", "cancel-trade id=X");
        assertThat(dump("ALPHA-H", null)).doesNotContain("id=7", "id=X");
    }

    private String dump(String account, String member) {
        List<String> lines = new ArrayList<>();
        Dump.run(replay(), new Dump.Query(false, false, 1, Long.MAX_VALUE, null, account, member), lines::add);
        return String.join("\n", lines);
    }
}
