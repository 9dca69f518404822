package io.novate.simulator.model;

/** The model's rules for contesting the quality of goods (Gold-D 11). The assayer is paid outside the ledger. */
final class AssayRules {
    private final ModelState state;
    private final DeliveryRules deliveries;

    AssayRules(ModelState state) {
        this.state = state;
        deliveries = new DeliveryRules(state);
    }

    /** The model does not follow who has been approved or appointed, so it never promises acceptance. */
    Prediction request(Command command) {
        Delivery delivery = deliveries.named(command);
        Account account = state.account(command, "account");
        VerdictException.require(delivery.sides().stream().anyMatch(side -> side.account.equals(account)), "no party");
        VerdictException.require(!delivery.assayPending, "an assay is in progress");
        VerdictException.require(
                delivery.is("settled") || (delivery.isOpen() && deliveries.frozen(delivery) > 0), "no goods");
        return Prediction.acceptedIf(false, () -> {
            delivery.assayPending = true;
            delivery.past = false;
        });
    }

    Prediction result(Command command) {
        Delivery delivery = deliveries.named(command);
        VerdictException.require(delivery.assayPending, "no assay is in progress");
        command.money("cost", delivery.product.currency);
        boolean failed = command.is("conforming", "no");
        VerdictException.notModelledIf(failed && !delivery.isOpen(), "goods that fail after their delivery has ended");
        VerdictException.notModelledIf(
                failed && (delivery.is("defaulted") || delivery.heldCloses > (delivery.is("confirmed") ? 1 : 0)),
                "goods that fail after the deadline or a default");
        return Prediction.acceptedIf(state.openDay != null, () -> {
            delivery.assayPending = false;
            if (failed) {
                new VaultRules(state).condemn(delivery.seller.account, delivery.product, deliveries.frozen(delivery));
                delivery.failedAssay = true;
                delivery.seller.failed |= delivery.is("defaulted");
            }
        });
    }
}
