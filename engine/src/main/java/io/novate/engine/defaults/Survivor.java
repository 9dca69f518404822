package io.novate.engine.defaults;

import io.novate.engine.accounts.Member;
import io.novate.engine.base.Exact;
import io.novate.engine.reservefund.ReserveFund;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;
import java.util.List;

/**
 * A member that bears a share of one default.
 *
 * @param contribution the most that the default can take from its contribution to the reserve fund
 * @param cap the most that it can be assessed
 */
public record Survivor(Member member, long contribution, long cap) {
    /** Returns every contributor to the fund as it stands now. */
    public static List<Survivor> of(ReserveFund fund, Rulebook rulebook) {
        return fund.contributors().stream()
                .map(member -> {
                    long paid = fund.value(fund.of(member));
                    return new Survivor(
                            member,
                            paid,
                            Exact.times(Math.max(fund.required(member), paid), rulebook.get(Parameter.ASSESSMENT_CAP)));
                })
                .toList();
    }
}
