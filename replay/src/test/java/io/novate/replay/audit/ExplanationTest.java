package io.novate.replay.audit;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.replay.ReplayTarget;
import io.novate.replay.WithJournal;
import java.io.IOException;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tests the arithmetic that an explanation shows for an account's position, cash, margin and stress loss. */
class ExplanationTest extends WithJournal {
    @Test
    void explainsPositionCashAndMargin() throws IOException {
        openThirdDay();

        assertThat(explain(
                        new ReplayTarget.CloseOf(LocalDate.of(2026, 6, 26)), "ALPHA-H", Explanation.Subject.values()))
                .contains(
                        "#16 trade id=1",
                        "bought 8 -> long 8, short 0",
                        "variation: 8 x (190720.00 - 190240.00) = 3840.00",
                        "Total variation THB 2580.00, as posted",
                        "3 spreads x 1500.00: between any months",
                        "= THB 34500.00");
        assertThat(explain(new ReplayTarget.LastClose(), "BETA-H", Explanation.Subject.CASH))
                .contains("exercise: -5 x (191684.00 - 190000.00) = -8420.00")
                .doesNotContain("BUT", "scenario");
    }

    @Test
    void explainsTheStressOfAnOptionAndSaysWhatIsNotKnown() throws IOException {
        openThirdDay();
        apply("""
        fund-terms currency=THB house=0 initial=0
        member id=GAMMA
        account id=G member=GAMMA type=house
        series id=P900 product=S50 kind=put strike=900 expiry=2026-12-29
        trade id=1 series=P900 buyer=BETA-H seller=G qty=2 price=10
        trade id=2 series=S50U26 buyer=G seller=BETA-H qty=1 price=960
        price series=P900 settle=10
        stress-value series=P900 up=1 down=60""");

        // The account is short 2 puts. In a fall, their price goes from 10 to 60, at THB 200 a point.
        assertThat(explain(new ReplayTarget.Now(), "G", Explanation.Subject.STRESS))
                .contains(
                        "stress-value series=P900 up=1 down=60",
                        "up: -(-2 x -1800.00) = -3600.00",
                        "down: -(-2 x 10000.00) = 20000.00",
                        "down: not known",
                        "This is incomplete");
    }

    private String explain(ReplayTarget target, String account, Explanation.Subject... subjects) {
        return String.join(
                "\n",
                Explanation.of(replay(), target, account, EnumSet.copyOf(List.of(subjects)), RedactionPolicy.NONE));
    }
}
