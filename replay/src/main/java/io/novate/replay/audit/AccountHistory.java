package io.novate.replay.audit;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Frames;
import io.novate.codecs.sbe.TradeDecoder;
import io.novate.codecs.schema.Field;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.replay.Observer;
import io.novate.replay.StateMachine;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What happened to one account on the day in hand, and the commands that set the prices and parameters in force. */
final class AccountHistory implements Observer {
    private final String account;
    private final Disclosure disclosure;
    private final List<Step> steps = new ArrayList<>();
    private final SortedMap<String, Held> opening = new TreeMap<>();
    private final Map<String, Source> inForce = new HashMap<>();
    private Map<String, Source> inForceAtOpen = Map.of();
    private long openedAt;
    /** A night session's trades, and corporate actions between days, wait here for the day that they belong to. */
    private final List<Step> nextDay = new ArrayList<>();

    private final List<Step> adjustments = new ArrayList<>();
    private final Map<String, Step> adjusted = new HashMap<>();

    /** A command, its place in the journal, and what the reader may see of it. */
    record Source(long sequence, TextLine command, TextLine shown) {
        @Override
        public String toString() {
            return "#" + sequence + " " + shown;
        }
    }

    /** A command that touched the account, with one of its events. An exercise notice has no event. */
    record Step(Source source, @Nullable TextLine event) {
        boolean is(String verb) {
            return event != null && event.verb().equals(verb);
        }

        boolean has(String key) {
            return event != null && event.values().containsKey(key);
        }

        String get(String key) {
            return requireNonNull(event).get(key);
        }

        boolean movesPosition() {
            // The answer to a member's request gives a position too, but only repeats it.
            return has("long") && !is("position-stated");
        }
    }

    record Held(long longQty, long shortQty) {
        static final Held FLAT = new Held(0, 0);

        static Held after(Step step) {
            return new Held(Long.parseLong(step.get("long")), Long.parseLong(step.get("short")));
        }

        @Override
        public String toString() {
            return "long " + longQty + ", short " + shortQty;
        }
    }

    AccountHistory(String account, Disclosure disclosure) {
        this.disclosure = disclosure;
        this.account = account;
    }

    @Override
    public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        if (record.templateId() != TradeDecoder.TEMPLATE_ID) {
            TextLine answer =
                    Schema.decode(output.answers().buffer(), output.answers().last());
            if ("no".equals(answer.values().get("duplicate"))) {
                note(source(record, state), firstEvent == output.events().length());
            }
        }
        FrameBuffer events = output.events();
        for (int frame = firstEvent; frame < events.length(); frame = events.next(frame)) {
            Field named = requireNonNull(Schema.find(Frames.templateId(events.buffer(), frame)))
                    .field("account");
            if (named != null && account.equals(named.read(events.buffer(), frame))) {
                add(
                        new Step(source(record, state), Schema.decode(events.buffer(), frame)),
                        state.statements().openDay());
            }
        }
    }

    private void add(Step step, @Nullable LocalDate today) {
        boolean night = step.is("trade-confirmed") && !step.get("date").equals(String.valueOf(today));
        boolean nightCancelled = step.is("trade-changed")
                && step.get("state").equals("cancelled")
                && (today == null || LocalDate.parse(step.get("trade-date")).isAfter(today));
        if (step.is("series-adjusted")) {
            adjustments.add(step);
            if (today != null) {
                applyAdjustments();
            }
        } else if (nightCancelled) {
            nextDay.removeIf(waiting ->
                    waiting.is("trade-confirmed") && waiting.get("trade").equals(step.get("trade")));
            nextDay.add(step);
        } else {
            (night ? nextDay : steps).add(step);
        }
    }

    /** A corporate action restates what is brought forward. */
    private void applyAdjustments() {
        for (Step step : adjustments) {
            opening.remove(step.get("former"));
            opening.put(step.get("series"), Held.after(step));
            adjusted.put(step.get("series"), step);
        }
        adjustments.clear();
    }

    /** The corporate action that set the price which a series was brought forward at, if one did. */
    @Nullable
    Step adjustment(String series) {
        return adjusted.get(series);
    }

    private Source source(CommandRecord record, StateMachine state) {
        TextLine command = Schema.decode(record.buffer(), record.frame());
        return new Source(record.sequence(), command, disclosure.of(command, record.sender(), state.statements()));
    }

    private void note(Source source, boolean withoutEvents) {
        Map<String, String> values = source.command.values();
        if (source.command.verb().equals("open-day")) {
            openedAt = source.sequence;
            beginDay();
        } else if (account.equals(values.get("account")) && values.containsKey("id") && withoutEvents) {
            steps.add(new Step(source, null));
        } else if (!values.containsKey("id")) {
            String subject = values.containsKey("rate") && values.containsKey("to")
                    ? values.get("from") + " " + values.get("to")
                    : values.getOrDefault("series", values.get("product"));
            inForce.put(source.command.verb() + " " + subject, source);
        }
    }

    private void beginDay() {
        steps.stream().filter(Step::movesPosition).forEach(step -> opening.put(step.get("series"), Held.after(step)));
        opening.values().removeIf(Held.FLAT::equals);
        steps.clear();
        steps.addAll(nextDay);
        nextDay.clear();
        adjusted.clear();
        applyAdjustments();
        inForceAtOpen = Map.copyOf(inForce);
    }

    List<Step> steps() {
        return steps;
    }

    List<Step> stepsIn(String series) {
        return steps.stream()
                .filter(step -> step.movesPosition() && step.get("series").equals(series))
                .toList();
    }

    /** Every series that the account began the day with, or has dealt in since. */
    SortedSet<String> series() {
        SortedSet<String> series = new TreeSet<>(opening.keySet());
        Stream.concat(steps.stream().filter(Step::movesPosition), cancelledAtNight())
                .forEach(step -> series.add(step.get("series")));
        return series;
    }

    /** These were never booked, but their fees are due. */
    Stream<Step> cancelledAtNight() {
        return steps.stream()
                .filter(step ->
                        step.is("trade-changed") && step.get("state").equals("cancelled") && !isOfToday(step.source));
    }

    /** Whether a corporate action has changed the terms since the day in hand closed. */
    boolean isAdjustedSince() {
        return !adjustments.isEmpty();
    }

    /** Whether a command came after the day in hand opened. */
    boolean isOfToday(Source source) {
        return source.sequence > openedAt;
    }

    Held opening(String series) {
        return opening.getOrDefault(series, Held.FLAT);
    }

    /** The latest command with this verb for a series, a product or a pair of currencies. */
    @Nullable
    Source inForce(String verb, String subject) {
        return inForce.get(verb + " " + subject);
    }

    @Nullable
    Source inForceAtOpen(String verb, String subject) {
        return inForceAtOpen.get(verb + " " + subject);
    }
}
