package io.novate.engine.handlers.collateral;

import io.novate.engine.base.Command;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.market.ReleaseRules;
import io.novate.engine.rulebook.Parameter;
import io.novate.engine.rulebook.Rulebook;

/**
 * Releases under rules version 1. Only the currency of the release is tested, the day's losses count only after a call,
 * and goods and fund contributions are not tested at all.
 */
public final class Version1ReleaseRules implements ReleaseRules {
    private final Market market;

    public Version1ReleaseRules(Market market) {
        this.market = market;
    }

    @Override
    public void check(Command command, Release release) {
        if (release.kind() != Kind.OTHER) {
            checkCovered(release);
            if (market.days.today() != BusinessDays.NONE) {
                market.night.queryWithoutNightTrades(() -> checkCovered(release));
            }
        }
    }

    private void checkCovered(Release release) {
        CollateralBalance balance = release.balance();
        if (market.balances.all().stream().anyMatch(any -> any.owner().equals(balance.owner()) && !any.isComplete())) {
            throw ReleaseRejections.incomplete(balance.owner());
        }
        Rulebook rules = market.rulebook;
        boolean withheld = rules.isEnabled(Parameter.WITHHOLD_LOSSES) || market.calls.hasCalled(balance);
        long shortfall = Math.max(balance.call(rules), withheld ? balance.shortfall(rules) : 0);
        if (shortfall > 0) {
            throw ReleaseRejections.shortfall(release, balance, shortfall, balance.requirement(), "");
        }
    }
}
