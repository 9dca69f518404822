package io.novate.simulator.generate;

import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.simulator.check.CheckedRun;
import io.novate.simulator.run.Outcome;
import io.novate.simulator.run.SeededRandom;
import io.novate.simulator.run.Step;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Gives each generated command its sender, time and seed, and applies it to a {@link CheckedRun}. */
final class CommandDriver {
    private static final long HOUR_NS = TimeUnit.HOURS.toNanos(1);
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
            "give-up",
            "take-up",
            "what-if",
            "place-deposit",
            "pay-delivery",
            "bid",
            "accept-port",
            "refund",
            "vault-withdraw",
            "vault-transfer",
            "cover-call",
            "claim-offset",
            "cancel-offer",
            "average-price");

    final ObservedMarket market;
    final CommandFactory factory;

    private final CheckedRun run;
    private final SeededRandom random;
    private final boolean mostlyLocal;
    private final boolean modelledOnly;
    private final boolean mayUpgrade;
    private long timeNs;
    private long seed;

    /** If {@code modelledOnly} is set, commands that the model cannot follow are skipped, except {@code close-day}. */
    CommandDriver(CheckedRun run, SeededRandom random, boolean modelledOnly, boolean mayUpgrade) {
        this.mayUpgrade = mayUpgrade;
        this.modelledOnly = modelledOnly;
        this.run = run;
        this.random = random;
        market = new ObservedMarket(run.reports());
        factory = new CommandFactory(random, market);
        mostlyLocal = random.chance(0.25);
        seed = random.anyLong();
    }

    List<Step> steps() {
        return run.steps();
    }

    /** Fills in a template and sends the command. Returns whether a command was built and took effect. */
    boolean sendTemplate(String template) {
        return factory.fromTemplate(template).map(this::send).orElse(false);
    }

    /** Sends a command from a sender whose role may send it. Returns whether the command took effect. */
    boolean send(TextLine line) {
        if (mostlyLocal && random.chance(0.95)) {
            return send(line, Sender.LOCAL);
        } else if (line.verb().equals("trade")) {
            return send(line, new Sender(Role.EXCHANGE, "tfex", ""));
        }
        Map<String, String> values = line.values();
        String owner = values.getOrDefault("member", market.owner(values.getOrDefault("account", values.get("from"))));
        boolean sentByOwner = owner != null && MEMBER_COMMANDS.contains(line.verb()) && random.chance(0.6);
        return send(
                line,
                sentByOwner ? member(owner) : new Sender(Role.OPERATOR, random.chance(0.9) ? "olga" : "omar", ""));
    }

    /** Sends a command from a random sender, whose role may not be allowed to send it. */
    boolean sendAsAnyone(TextLine line) {
        List<Sender> senders = new ArrayList<>(List.of(
                Sender.LOCAL,
                new Sender(Role.OPERATOR, "omar", ""),
                new Sender(Role.EXCHANGE, "tfex", ""),
                member("NOBODY")));
        market.history("member").forEach(row -> senders.add(member(row.get("id"))));
        return send(line, random.pick(senders));
    }

    private static Sender member(String id) {
        return new Sender(Role.MEMBER, "user" + Integer.toHexString(id.hashCode()), id);
    }

    /** Sends a line of a scenario, which states its own time, seed and sender. */
    boolean sendStamped(TextLine line) {
        Step step = Step.of(line);
        timeNs = step.timeNs();
        seed = step.seed();
        // Two scenarios may use one user name for different members, so the name is derived from the member.
        Sender sender =
                step.sender().role() == Role.MEMBER ? member(step.sender().member()) : step.sender();
        return apply(new Step(step.line(), sender, timeNs, seed));
    }

    boolean send(TextLine line, Sender sender) {
        return apply(new Step(line, sender, ++timeNs, ++seed));
    }

    private boolean apply(Step step) {
        if (!mayUpgrade && step.line().verb().equals("upgrade-rules")) {
            return false;
        }
        try {
            if (Schema.commandShapeError(step.frame().buffer(), 0) != null) {
                return false;
            }
        } catch (BadInputException malformed) {
            return false;
        }
        if (modelledOnly && !step.line().verb().equals("close-day") && run.wouldLeaveModel(step)) {
            return false;
        }
        Outcome outcome = run.apply(step);
        market.observe(step, outcome);
        return outcome.tookEffect();
    }

    void setClock(String time) {
        timeNs = Duration.between(Instant.EPOCH, Instant.parse(time)).toNanos();
    }

    void advanceClock(int minutes) {
        timeNs += TimeUnit.MINUTES.toNanos(minutes);
    }

    /**
     * Moves the clock, forwards or backwards, to a random time of the business day. The next command cannot share a
     * journal record with the previous one.
     */
    void jumpClock() {
        long day = Math.max(0, Math.min(market.today().toEpochDay(), 100_000));
        timeNs = day * 24 * HOUR_NS + random.upTo(14 * HOUR_NS);
        seed = random.anyLong();
    }
}
