package io.novate.simulator.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * An independent model of the clearing house, written from the rules to be plainly correct rather than fast. It uses
 * only the JDK, so it shares no code with the engine.
 */
public final class Model {
    private static final Set<String> MEMBER_COMMANDS = Set.of(
            "offset",
            "transfer",
            "withdraw",
            "exercise",
            "deny-exercise",
            "cancel-exercise",
            "cancel-denial",
            "tender");

    /** Commands that change nothing that the model holds. */
    private static final Set<String> NO_EFFECT_COMMANDS =
            Set.of("clock", "what-if", "stress-value", "fund-terms", "top-up", "approve-call");

    private final ModelState state = new ModelState();
    private final DuplicateDetector duplicates = new DuplicateDetector(state);
    private final TradeRules tradeRules = new TradeRules(state, duplicates);
    private final CollateralRules collateral = new CollateralRules(state, tradeRules);
    private final DayCloseRules dayClose = new DayCloseRules(state, collateral, duplicates);
    private final OverflowEstimate overflowEstimate = new OverflowEstimate();
    private final Map<String, Function<Command, Prediction>> rules = new HashMap<>();
    private Map<List<String>, Long> assignments = Map.of();

    public Model(int rulesVersion) {
        state.rulesVersion = rulesVersion;
        ReferenceDataRules referenceData = new ReferenceDataRules(state, duplicates);
        rules.put("rulebook", referenceData::rulebook);
        rules.put("upgrade-rules", referenceData::upgradeRules);
        rules.put("member", referenceData::member);
        rules.put("account", referenceData::account);
        rules.put("product", referenceData::product);
        rules.put("series", referenceData::series);
        rules.put("holiday", referenceData::holiday);
        addInstructionRule("suspend", command -> referenceData.suspend(command, true));
        addInstructionRule("reinstate", command -> referenceData.suspend(command, false));
        rules.put("open-day", tradeRules::openDay);
        rules.put("trade", tradeRules::trade);
        addInstructionRule("cancel-trade", tradeRules::cancel);
        rules.put("close-day", command -> dayClose.close(command, assignments));
        rules.put("security", collateral::security);
        rules.put("foreign-cash", collateral::foreignCash);
        rules.put("security-price", collateral::securityPrice);
        addInstructionRule("deposit", collateral::deposit);
        addInstructionRule("withdraw", collateral::withdraw);
        addInstructionRule("adjust-cash", collateral::adjustCash);
        addInstructionRule("intraday-call", this::intradayCall);
        addRules(new ParameterRules(state));
        addRules(new PositionRules(state));
    }

    private void addRules(ParameterRules parameters) {
        rules.put("margin-rate", parameters::marginRate);
        rules.put("risk-array", parameters::riskArray);
        rules.put("margin-class", parameters::marginClass);
        rules.put("margin-tier", parameters::tier);
        rules.put("remove-tier", parameters::removeTier);
        rules.put("inter-month-spread", parameters::interMonth);
        rules.put("inter-commodity", parameters::interCommodity);
        rules.put("remove-spread", parameters::removeSpread);
        addInstructionRule("impose-margin", parameters::impose);
        addInstructionRule("lift-margin", parameters::lift);
        rules.put("stress", parameters::stress);
        rules.put("fee", parameters::fee);
        rules.put("price", parameters::price);
        rules.put("underlying-price", parameters::underlyingPrice);
        rules.put("fx", parameters::fx);
        rules.put("deferred-charge", parameters::deferredCharge);
    }

    private void addRules(PositionRules positionRules) {
        addInstructionRule("offset", positionRules::offset);
        addInstructionRule("transfer", positionRules::transfer);
        addInstructionRule("exercise", positionRules::exercise);
        addInstructionRule("deny-exercise", positionRules::deny);
        addInstructionRule(
                "cancel-exercise",
                command -> positionRules.withdrawNotice(command, "exercise", position -> position.requests));
        addInstructionRule(
                "refuse-exercise",
                command -> positionRules.withdrawNotice(command, "exercise", position -> position.requests));
        addInstructionRule(
                "cancel-denial",
                command -> positionRules.withdrawNotice(command, "denial", position -> position.denials));
        addInstructionRule("vault-deposit", positionRules::vaultDeposit);
        addInstructionRule("tender", positionRules::tender);
    }

    /** Registers the rule for a command whose id is checked for duplicates first. */
    private void addInstructionRule(String verb, Function<Command, Prediction> rule) {
        rules.put(verb, command -> duplicates.predictInstruction(command, rule));
    }

    private Prediction intradayCall(Command command) {
        state.requireOpenDay();
        if (command.has("member")) {
            state.member(command);
        }
        return Prediction.accepted(() -> collateral.makeCalls(false));
    }

    /**
     * Predicts what happens to a command. The model's figures do not change until the prediction's effect is run.
     *
     * @param engineAssignments the contracts that the engine assigned, by account and series
     */
    public Prediction predict(Command command, Map<List<String>, Long> engineAssignments) {
        assignments = engineAssignments;
        // With check=yes, a command only asks whether it would be accepted.
        if (NO_EFFECT_COMMANDS.contains(command.verb()) || command.is("check", "yes")) {
            return Prediction.acceptedIf(false, () -> overflowEstimate.observe(command));
        }
        try {
            VerdictException.notModelledIf(!rules.containsKey(command.verb()), command.verb());
            VerdictException.require(isPermitted(command), "the sender's role may not send this command");
            Prediction prediction = rules.get(command.verb()).apply(command);
            return new Prediction(prediction.verdict(), prediction.why(), () -> {
                prediction.effect().run();
                overflowEstimate.observe(command);
            });
        } catch (VerdictException early) {
            return new Prediction(early.verdict, early.getMessage(), () -> {});
        }
    }

    private boolean isPermitted(Command command) {
        return switch (command.role()) {
            case "exchange" -> command.verb().equals("trade") || command.verb().equals("cancel-trade");
            case "operator" -> !command.verb().equals("trade");
            case "member" -> MEMBER_COMMANDS.contains(command.verb());
            default -> true;
        };
    }

    public boolean mayOverflow(Command command) {
        return overflowEstimate.mayOverflow(command);
    }

    /** Returns the margin figures that the answer to the latest trade should contain. */
    public ReportFigures acknowledgement() {
        return tradeRules.acknowledgement();
    }

    /**
     * Returns the figures of the positions, cash, margin, calls and exercises reports.
     *
     * @param withNight whether margin includes night trades, which the reports of a close leave out
     */
    public ReportFigures figures(boolean withNight) {
        ReportFigures figures = new ReportFigures();
        figures.addAll(state.dayFigures);
        state.positions.forEach((row, position) -> {
            figures.add("positions", row, "long", position.longQty());
            figures.add("positions", row, "short", position.shortQty());
        });
        Collection<Position> margined = withNight ? tradeRules.withNightTrades() : state.positions.values();
        Map<MarginRequirement.Key, MarginRequirement> margins = MarginRequirement.of(state, margined);
        margins.forEach((key, margin) -> {
            List<String> row = List.of(key.account().id(), key.currency());
            margin.columns.forEach((column, amount) -> figures.add("margin", row, column, amount));
            figures.add("margin", row, "incomplete", margin.incomplete ? 1 : 0);
        });
        collateral.marginStatuses(margined, margins).forEach((collateralAccount, status) -> {
            List<String> row =
                    List.of(collateralAccount.member(), collateralAccount.side(), collateralAccount.currency());
            figures.add("calls", row, "requirement", status.requirement());
            figures.add("calls", row, "cash", status.cash());
            figures.add("calls", row, "non_cash", status.nonCash());
            figures.add("calls", row, "call", status.call());
            figures.add("calls", row, "accrued", status.accrued());
            figures.add("calls", row, "shortfall", status.shortfall());
            figures.add("calls", row, "incomplete", status.incomplete() ? 1 : 0);
        });
        return figures;
    }
}
