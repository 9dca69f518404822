package io.novate.engine.handlers.delivery;

import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.collateral.Asset;
import io.novate.engine.delivery.Delivery;
import io.novate.engine.delivery.DeliveryParty;
import io.novate.engine.market.DeliveryRules;
import io.novate.engine.market.Market;
import io.novate.engine.stock.Obligation;
import io.novate.engine.stock.Obligations;
import org.jspecify.annotations.Nullable;

/** Deliveries under rules version 1. A delivery succeeds or fails whole, on the seller's terms, by fixed deadlines. */
public final class Version1DeliveryRules implements DeliveryRules {
    private final Market market;

    public Version1DeliveryRules(Market market) {
        this.market = market;
    }

    @Override
    public long deliverable(Delivery delivery) {
        return market.deliveries.hasGoods(delivery) ? delivery.qty() : 0;
    }

    @Override
    public boolean findsFaultsFirst() {
        return false;
    }

    @Override
    public boolean waitsForAssays() {
        return false;
    }

    @Override
    public boolean sellerCannotPay(Delivery delivery) {
        return false;
    }

    @Override
    public long agreedExtras(Delivery delivery) {
        return delivery.amount() - delivery.value();
    }

    @Override
    public void onDefaultDeclared(Command command, Member defaulter) {}

    @Override
    public long depositWithheld(Delivery delivery, DeliveryParty party) {
        return 0;
    }

    @Override
    public @Nullable Asset checkCanReceive(Command command, Obligation obligation, Obligations.Terms terms) {
        return null;
    }
}
