package io.novate.engine.handlers.collateral;

import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.market.ReleaseRules;
import io.novate.engine.products.Currency;

/** The rejections that the test of a release gives under every rules version. */
public final class ReleaseRejections {
    private ReleaseRejections() {}

    public static CommandRejectedException incomplete(CollateralAccount owner) {
        return new CommandRejectedException(
                Reason.MARGIN_INCOMPLETE,
                owner + " holds a series with no price, rate or risk parameters yet;"
                        + " novate status names what is missing");
    }

    /** The balance that would be short may be in another currency than the release. */
    public static CommandRejectedException shortfall(
            ReleaseRules.Release release, CollateralBalance balance, long shortfall, long requirement, String when) {
        Currency currency = balance.currency();
        String advice = balance == release.balance() && release.cashTaken() > 0
                ? ", so at most " + currency.text(Math.max(0, release.cashTaken() - shortfall)) + " can be withdrawn"
                : "; deposit that first";
        return new CommandRejectedException(
                Reason.INSUFFICIENT_COLLATERAL,
                balance.owner() + " would be " + currency.text(shortfall) + " short" + when + ", with a requirement of "
                        + currency.text(requirement) + advice);
    }
}
