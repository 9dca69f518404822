package io.novate.simulator.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
            "tender",
            "amend-trade",
            "split-trade",
            "average-price",
            "give-up",
            "take-up",
            "cancel-offer",
            "appoint",
            "vault-withdraw",
            "vault-transfer",
            "place-deposit",
            "instruct-delivery",
            "confirm-delivery",
            "cancel-instruction",
            "alternative-delivery",
            "pay-delivery",
            "report-default",
            "request-assay",
            "cover-call",
            "uncover-call",
            "refund",
            "accept-port",
            "bid");

    /** Commands that change nothing that the model holds. */
    private static final Set<String> NO_EFFECT_COMMANDS = Set.of("clock", "what-if", "approve-call", "appoint");

    /** Commands that change only the reserve fund, which the model follows only in a market begun under version 2. */
    private static final Set<String> FUND_COMMANDS = Set.of("stress-value", "fund-terms", "top-up");

    /** Commands that would have to move a covered call's pledge. */
    private static final Set<String> MOVES =
            Set.of("transfer", "take-up", "amend-trade", "split-trade", "average-price", "cancel-trade");

    /** Commands that move only collateral. They stand when a trade is cancelled, so a rerun leaves them out. */
    private static final Set<String> COLLATERAL_COMMANDS =
            Set.of("deposit", "withdraw", "adjust-cash", "intraday-call");

    /** The commands of a default that move contracts, and so are the only ones of settlement that a rerun repeats. */
    private static final Set<String> DEFAULT_MOVES = Set.of("port", "auction", "bid", "award", "change-clearer");

    /** Instructions that a rerun drops if it finds nothing for them to act on. */
    private static final Set<String> MAY_FIND_NOTHING = Set.of(
            "offset", "exercise", "deny-exercise", "cancel-exercise", "refuse-exercise", "cancel-denial", "tender");

    private final ModelState state = new ModelState();
    private final DuplicateDetector duplicates = new DuplicateDetector(state);
    private final TradeRules tradeRules = new TradeRules(state, duplicates);
    private final CollateralRules collateral = new CollateralRules(state, tradeRules);
    private final DayCloseRules dayClose = new DayCloseRules(state, collateral, duplicates);
    private final OverflowEstimate overflowEstimate = new OverflowEstimate();
    private final Map<String, Function<Command, Prediction>> rules = new HashMap<>();
    private final DefaultRules defaults = new DefaultRules(state, collateral, tradeRules);
    private final Map<String, Function<Command, Prediction>> settlementRules =
            SettlementCommands.rules(state, collateral, defaults);
    private final int startingVersion;

    /** Every command that has taken effect, apart from cancelled trades and what a rerun leaves out. */
    private final List<Accepted> history = new ArrayList<>();

    /** The history of the latest rerun. It becomes the history if the engine accepts the cancellation. */
    private List<Accepted> historyWithoutTrade = List.of();

    private Map<List<String>, Assignment> drawn = Map.of();

    /**
     * A command of the history.
     *
     * @param trade the date and id of the trade that it makes or names, or null
     * @param accounts the accounts that there were afterwards
     */
    private record Accepted(
            Command command, List<String> trade, Map<List<String>, Assignment> drawn, List<Account> accounts) {}

    public Model(int rulesVersion) {
        startingVersion = rulesVersion;
        state.rulesVersion = rulesVersion;
        state.followsSettlement = rulesVersion >= 2;
        state.followsFund = rulesVersion >= 2;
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
        CancellationRules cancellations = new CancellationRules(state, tradeRules, this::runWithout);
        addInstructionRule("cancel-trade", command -> cancellations.cancel(command, state.choices.compensation()));
        rules.put("close-day", command -> dayClose.close(command, state.choices, drawn));
        rules.put("security", collateral::security);
        rules.put("foreign-cash", collateral::foreignCash);
        rules.put("security-price", collateral::securityPrice);
        addInstructionRule("deposit", collateral::deposit);
        addInstructionRule("withdraw", collateral::withdraw);
        addInstructionRule("adjust-cash", collateral::adjustCash);
        addInstructionRule("intraday-call", this::intradayCall);
        addInstructionRule("vault-deposit", new VaultRules(state)::deposit);
        if (state.followsSettlement) {
            settlementRules.forEach(this::addInstructionRule);
            rules.putAll(SettlementCommands.settings(state, collateral));
        }
        addRules(new ParameterRules(state));
        addRules(new PositionRules(state));
        addRules(new AmendmentRules(state, tradeRules));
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

        addInstructionRule("tender", positionRules::tender);
    }

    private void addRules(AmendmentRules amendments) {
        OfferRules offers = new OfferRules(state, amendments, new TransferRules(state));
        addInstructionRule("transfer", offers::transfer);
        addVersion2Rule("permit-amendment", amendments::permit);
        addVersion2Rule("amend-trade", amendments::amend);
        addVersion2Rule("split-trade", amendments::split);
        addVersion2Rule("average-price", amendments::average);
        addVersion2Rule("give-up", offers::giveUp);
        addVersion2Rule("take-up", offers::takeUp);
        addVersion2Rule("cancel-offer", offers::cancel);
        addVersion2Rule("close-out", new CloseOutRules(state)::closeOut);
        addVersion2Rule("corporate-action", new CorporateActionRules(state, duplicates, collateral)::adjust);
    }

    /** Registers the rule for an instruction that the model follows only from rules version 2. */
    private void addVersion2Rule(String verb, Function<Command, Prediction> rule) {
        addInstructionRule(verb, command -> {
            VerdictException.notModelledIf(state.rulesVersion == 1, verb + " under version 1");
            return rule.apply(command);
        });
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
        return Prediction.accepted(() -> collateral.releases.makeCalls(false));
    }

    /** Predicts what happens to a command. The model's figures do not change until the prediction's effect is run. */
    public Prediction predict(Command command, EngineChoices engineChoices) {
        state.choices = engineChoices;
        drawn = new HashMap<>();
        // With check=yes, a command only asks whether it would be accepted.
        if (NO_EFFECT_COMMANDS.contains(command.verb())
                || (!state.followsSettlement && FUND_COMMANDS.contains(command.verb()))
                || command.is("check", "yes")) {
            return Prediction.acceptedIf(false, () -> overflowEstimate.observe(command));
        }
        try {
            VerdictException.notModelledIf(!rules.containsKey(command.verb()), command.verb());
            VerdictException.require(isPermitted(command), "the sender's role may not send this command");
            state.participants.leaveIfNamed(command);
            Prediction prediction = defaults.underFreeze(
                    command,
                    state.participants.underNotice(
                            state, command, rules.get(command.verb()).apply(command)));
            List<String> trade = tradeOf(command);
            VerdictException.notModelledIf(
                    MOVES.contains(command.verb())
                            && state.positions.values().stream()
                                    .anyMatch(each -> each.covered > 0
                                            && (trade == null || tradeRules.find(trade).series == each.series)),
                    "a move while calls are covered");
            return prediction.andThen(() -> remember(command, trade));
        } catch (VerdictException early) {
            return new Prediction(early.verdict, early.getMessage(), () -> {});
        }
    }

    /** Returns the date and id of the trade that a command makes or changes, or null. */
    private List<String> tradeOf(Command command) {
        if (command.has("offer")) {
            Trade trade = state.offers.get(OfferRules.key(command)).trade;
            return trade == null ? null : trade.key();
        } else if (command.verb().equals("trade")) {
            return List.of(command.date("date", state.openDay).toString(), command.text("id"));
        }
        return command.has("trade") ? tradeRules.named(command).key() : null;
    }

    private void remember(Command command, List<String> trade) {
        overflowEstimate.observe(command);
        state.keepsMarginOnShares = List.of("trade", "price", "risk-array").contains(command.verb());
        MarginRequirement.noteMarginOnShares(state);
        if (List.of("corporate-action", "adjust-cash").contains(command.verb())) {
            // These can leave collateral that names nobody.
            state.defaults.keySet().stream()
                    .filter(state::awaitsWaterfall)
                    .forEach(member -> state.defaults.get(member).pool.shareOut());
        }
        if (command.verb().equals("cancel-trade") && tradeRules.find(trade).rulesVersion >= 2) {
            history.clear();
            history.addAll(historyWithoutTrade);
        } else if (!COLLATERAL_COMMANDS.contains(command.verb())
                && (!settlementRules.containsKey(command.verb()) || DEFAULT_MOVES.contains(command.verb()))) {
            history.add(new Accepted(command, trade, drawn, List.copyOf(state.accounts.values())));
        }
    }

    /** Runs the whole market again, without a trade and without the commands that name it. */
    private ModelState runWithout(Trade trade) {
        Model twin = new Model(startingVersion);
        twin.state.isRerun = true;
        twin.state.followsCancellation = state.hadCancellation;
        twin.state.parties = Stream.concat(
                        trade.traders.stream(), trade.parts.stream().map(part -> part.account))
                .collect(Collectors.toSet());
        for (Accepted earlier : history) {
            if (!trade.key().equals(earlier.trade)) {
                twin.rerun(earlier);
            }
            // An account that the clearing house opened for the trade stays open.
            earlier.accounts.forEach(account -> twin.state.accounts.putIfAbsent(account.id(), account));
        }
        historyWithoutTrade = twin.history;
        return twin.state;
    }

    private void rerun(Accepted earlier) {
        String verb = earlier.command.verb();
        Prediction prediction = predict(earlier.command, EngineChoices.NONE);
        VerdictException.notModelledIf(
                prediction.verdict() == Verdict.NOT_MODELLED
                        || (prediction.verdict() == Verdict.REJECTED && !MAY_FIND_NOTHING.contains(verb)),
                "without the trade, " + verb + ": " + prediction.why());
        drawn.putAll(earlier.drawn);
        int remembered = history.size();
        prediction.effect().run();
        if (List.of("cancel-denial", "cancel-exercise", "refuse-exercise").contains(verb)) {
            String id = earlier.command.text(verb.equals("cancel-denial") ? "denial" : "exercise");
            VerdictException.notModelledIf(
                    state.positions.values().stream()
                            .anyMatch(
                                    position -> position.requests.containsKey(id) || position.denials.containsKey(id)),
                    "without the trade, a withdrawn notice is in another account");
        }
        history.subList(remembered, history.size()).clear();
        history.add(new Accepted(earlier.command, earlier.trade, drawn, earlier.accounts));
    }

    private boolean isPermitted(Command command) {
        return switch (command.role()) {
            case "exchange" -> command.verb().equals("trade") || command.verb().equals("cancel-trade");
            case "operator" -> !command.verb().equals("trade");
            case "member" -> MEMBER_COMMANDS.contains(command.verb());
            default -> true;
        };
    }

    /** Returns figures without the distinctions that the rules leave open at this moment. */
    public ReportFigures comparable(ReportFigures figures) {
        ReportFigures followed = figures.without(report -> switch (report) {
            case "contributions", "reserve-fund" -> !state.followsFund;
            case "deliveries", "vault", "client-money" -> !state.followsSettlement;
            default -> false;
        });
        return state.restatedAverage ? followed.withResidueAsVariation() : followed;
    }

    public boolean mayOverflow(Command command) {
        return overflowEstimate.mayOverflow(command);
    }

    /** Returns the margin figures that the answer to the latest trade should contain. */
    public ReportFigures acknowledgement() {
        return tradeRules.acknowledgement();
    }

    /**
     * Returns the figures of every report that the model follows.
     *
     * @param withNight whether margin includes night trades, which the reports of a close leave out
     */
    public ReportFigures figures(boolean withNight) {
        ReportFigures figures = new ReportFigures();
        figures.addAll(state.dayFigures);
        new SettlementReports(state, collateral, figures).addAll();
        state.positions.forEach((key, position) -> {
            List<String> row = List.of(position.account.id(), position.series.id);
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
