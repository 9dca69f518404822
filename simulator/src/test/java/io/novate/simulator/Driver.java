package io.novate.simulator;

import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Gives commands their sender, time and seed, and applies them to the live run. */
final class Driver {
    private static final long HOUR_NS = TimeUnit.HOURS.toNanos(1);
    private static final Set<String> MEMBERS_VERBS = Set.of(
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
            "give-up",
            "take-up",
            "what-if",
            "place-deposit",
            "pay-delivery",
            "bid",
            "accept-port",
            "refund",
            "vault-withdraw",
            "cover-call",
            "claim-offset",
            "cancel-offer",
            "average-price");

    final Knowledge known;
    final Composer composer;

    private final Live live;
    private final Dice dice;
    private final boolean mostlyLocal;
    private final boolean withinModel;
    private long timeNs;
    private long seed;

    /** With {@code withinModel}, commands that the model could not follow are held back, except for a close. */
    Driver(Live live, Dice dice, boolean withinModel) {
        this.withinModel = withinModel;
        this.live = live;
        this.dice = dice;
        known = new Knowledge(live.reports);
        composer = new Composer(dice, known);
        mostlyLocal = dice.chance(0.25);
        seed = dice.anyLong();
    }

    List<Step> steps() {
        return live.steps;
    }

    /** Returns whether a command was made and took effect. */
    boolean play(String template) {
        return composer.compose(template).map(this::send).orElse(false);
    }

    /** From someone who may send it. */
    boolean send(TextLine line) {
        if (mostlyLocal && dice.chance(0.95)) {
            return send(line, Sender.LOCAL);
        } else if (line.verb().equals("trade")) {
            return send(line, new Sender(Role.EXCHANGE, "tfex", ""));
        }
        Map<String, String> values = line.values();
        String owner = values.getOrDefault("member", known.owner(values.getOrDefault("account", values.get("from"))));
        boolean own = owner != null && MEMBERS_VERBS.contains(line.verb()) && dice.chance(0.6);
        return send(line, own ? member(owner) : new Sender(Role.OPERATOR, dice.chance(0.9) ? "olga" : "omar", ""));
    }

    boolean sendAsAnyone(TextLine line) {
        List<Sender> senders = new ArrayList<>(List.of(
                Sender.LOCAL,
                new Sender(Role.OPERATOR, "omar", ""),
                new Sender(Role.EXCHANGE, "tfex", ""),
                member("NOBODY")));
        known.history("member").forEach(row -> senders.add(member(row.get("id"))));
        return send(line, dice.pick(senders));
    }

    private static Sender member(String id) {
        return new Sender(Role.MEMBER, "user" + Integer.toHexString(id.hashCode()), id);
    }

    /** A scenario's line, which states its own stamp. */
    boolean sendStamped(TextLine line) {
        Step step = Step.of(line);
        timeNs = step.timeNs();
        seed = step.seed();
        // A user has one member, whatever files a run is spliced from.
        Sender sender =
                step.sender().role() == Role.MEMBER ? member(step.sender().member()) : step.sender();
        return apply(new Step(step.line(), sender, timeNs, seed));
    }

    boolean send(TextLine line, Sender sender) {
        return apply(new Step(line, sender, ++timeNs, ++seed));
    }

    private boolean apply(Step step) {
        try {
            if (Schema.commandFault(step.frame().buffer(), 0) != null) {
                return false;
            }
        } catch (BadInputException noDoorTakesIt) {
            return false;
        }
        if (withinModel && !step.line().verb().equals("close-day") && live.model.wouldLeave(step)) {
            return false;
        }
        Outcome outcome = live.apply(step);
        known.learn(step, outcome);
        return outcome.tookEffect();
    }

    /** Moves the clock to some hour of the business day, which may be backwards, and ends any batch. */
    void pause() {
        long day = Math.max(0, Math.min(known.today().toEpochDay(), 100_000));
        timeNs = day * 24 * HOUR_NS + dice.upTo(14 * HOUR_NS);
        seed = dice.anyLong();
    }
}
