package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.novate.replay.reports.Report;
import io.novate.system.compatibility.recording.ReportListing;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that reads a release's reports, by a column's name or by its position, still finds every column. */
class ReportCompatibilityTest {
    private static final String RELEASED_CSV = "date,long\nMON,1\nMON,2\nTUE,3";

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void everyColumnIsWhereItWas(Release release) throws IOException {
        assertThat(ReportListing.lines()).containsAll(release.lines("report-columns.txt"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"date", "#long date", "date side #long", "date #longs", "date long"})
    void aLostMovedOrRetypedColumnIsNoticed(String layout) {
        assertThat(columns(layout).containsAll(columns("date #long"))).isFalse();
    }

    private static List<String> columns(String layout) {
        return ReportListing.lines("positions", Report.Column.of(layout));
    }

    @Test
    void columnsAndEachDaysRowsMayBeAddedAtTheEnd() {
        String grown = "date,long,side\nMON,1,a\nMON,2,b\nMON,9,c\nTUE,3,d";

        assertThatCode(() -> ReleasedResults.assertSameCells("sample", RELEASED_CSV, grown))
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,long\nMON,1\nMON,20\nTUE,3",
                "date,long\nMON,2\nMON,1\nTUE,3",
                "date,long\nMON,1\nTUE,3",
                "date,long\nMON,1\nMON,2",
                "date,short\nMON,1\nMON,2\nTUE,3"
            })
    void aChangedMovedOrMissingCellIsNoticed(String today) {
        assertThatThrownBy(() -> ReleasedResults.assertSameCells("sample", RELEASED_CSV, today))
                .isInstanceOf(AssertionError.class);
    }
}
