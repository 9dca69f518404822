package io.novate.simulator.law;

import java.util.function.Supplier;

/** The checks of the laws. A law can have a second check, for what it says about defaults and deliveries. */
public enum Laws {
    CANCELLATION(1, CancelledTradeLeavesNothing::new),
    CLIENT_MONEY(2, ClientMoneyIsTheClients::new),
    CLIENT_MONEY_IN_DEFAULT(2, NoClientPaysForAnother::new),
    RELEASES(3, WhatLeavesWasNotNeeded::new),
    DEBTS(4, DebtEndsOnlyByPayment::new),
    CORPORATE_ACTIONS(5, CorporateActionChangesNothing::new),
    MOVES(6, AttachmentsMoveWithPosition::new),
    PORTS(6, PortLeavesNothingBehind::new),
    MARGIN(7, RiskAlwaysNeedsMargin::new),
    MISSING_INPUTS(8, MissingIsNotZero::new),
    MISSING_INPUTS_IN_DEFAULT(8, MissingPriceSettlesNothing::new),
    STRESS(9, StressPredictsTheDefault::new),
    DECLARATION(10, DefaultIsStruckAtDeclaration::new),
    SURVIVORS(11, SurvivorsPayLast::new),
    PENALTIES(12, NobodySetsOwnPenalty::new),
    WAY_ON(15, ThereIsAlwaysAWayOn::new);

    private final int number;
    private final Supplier<Law> check;

    Laws(int number, Supplier<Law> check) {
        this.number = number;
        this.check = check;
    }

    public int number() {
        return number;
    }

    Law newCheck() {
        return check.get();
    }
}
