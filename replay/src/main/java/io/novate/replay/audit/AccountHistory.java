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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects what happened to one account on the current day, and the commands that set the prices and parameters in
 * force. The current day is the open day or, between days, the last closed one.
 */
final class AccountHistory implements Observer {
    private final String account;
    private final RedactionPolicy redaction;
    private final List<Entry> entries = new ArrayList<>();
    private final SortedMap<String, Quantities> openingPositions = new TreeMap<>();
    private final Map<String, SourceCommand> inForce = new HashMap<>();
    private Map<String, SourceCommand> inForceAtOpen = Map.of();
    private long openDaySequence;
    /** The entries for night trades, which wait here until their clearing day opens. */
    private final List<Entry> nextDay = new ArrayList<>();

    /** The entries for corporate actions between days, which wait here until the next day opens. */
    private final List<Entry> pendingAdjustments = new ArrayList<>();

    private final Map<String, Entry> adjustmentsBySeries = new HashMap<>();

    /**
     * A command from the journal, with its sequence number.
     *
     * @param redacted the part of the command that the reader may see
     */
    record SourceCommand(long sequence, TextLine command, TextLine redacted) {
        @Override
        public String toString() {
            return "#" + sequence + " " + redacted;
        }
    }

    /**
     * A command that affected the account, with one of its events. An instruction such as an exercise notice has no
     * event.
     */
    record Entry(SourceCommand source, @Nullable TextLine event) {
        boolean is(String verb) {
            return event != null && event.verb().equals(verb);
        }

        boolean has(String key) {
            return event != null && event.values().containsKey(key);
        }

        String get(String key) {
            return requireNonNull(event).get(key);
        }

        Entry inSeries(String id) {
            Map<String, String> values =
                    new LinkedHashMap<>(requireNonNull(event).values());
            values.put("series", id);
            return new Entry(source, new TextLine(event.verb(), values));
        }

        boolean movesPosition() {
            // The event that answers a request for positions also has quantities, but it changes nothing.
            return has("long") && !is("position-stated");
        }
    }

    record Quantities(long longQty, long shortQty) {
        static final Quantities FLAT = new Quantities(0, 0);

        static Quantities after(Entry entry) {
            return new Quantities(Long.parseLong(entry.get("long")), Long.parseLong(entry.get("short")));
        }

        @Override
        public String toString() {
            return "long " + longQty + ", short " + shortQty;
        }
    }

    AccountHistory(String account, RedactionPolicy redaction) {
        this.redaction = redaction;
        this.account = account;
    }

    @Override
    public void onCommand(StateMachine state, CommandRecord record, Output output, int firstEvent) {
        if (record.templateId() != TradeDecoder.TEMPLATE_ID) {
            TextLine answer =
                    Schema.decode(output.answers().buffer(), output.answers().last());
            if ("no".equals(answer.values().get("duplicate"))) {
                SourceCommand source = source(record, state);
                noteAcceptedCommand(source, firstEvent == output.events().length());
                if (source.command.verb().equals("corporate-action")
                        && state.statements().openDay() != null) {
                    series().stream()
                            .filter(id -> !state.statements().isListed(id))
                            .forEach(id -> rename(id, id + source.command.get("suffix")));
                }
            }
        }
        FrameBuffer events = output.events();
        for (int frame = firstEvent; frame < events.length(); frame = events.next(frame)) {
            Field accountField = requireNonNull(Schema.find(Frames.templateId(events.buffer(), frame)))
                    .field("account");
            if (accountField != null && account.equals(accountField.read(events.buffer(), frame))) {
                add(
                        new Entry(
                                source(record, state),
                                withWorking(Schema.decode(events.buffer(), frame), record, state)),
                        state.statements().openDay());
            }
        }
    }

    /** Adds the engine's working to the posting of a fine, fee or other charge, under the key {@code working}. */
    private TextLine withWorking(TextLine event, CommandRecord record, StateMachine state) {
        if (!event.verb().equals("cash-posted")) {
            return event;
        }
        long earlier = entries.stream()
                .filter(entry -> entry.source.sequence == record.sequence()
                        && entry.has("working")
                        && entry.get("kind").equals(event.get("kind")))
                .count();
        Map<String, String> values = new LinkedHashMap<>(event.values());
        state.statements().workings(record.sequence(), account, event.get("kind")).stream()
                .skip(earlier)
                .findFirst()
                .ifPresent(working -> values.put("working", working));
        return new TextLine(event.verb(), values);
    }

    private void add(Entry entry, @Nullable LocalDate today) {
        boolean nightTrade = entry.is("trade-confirmed") && !entry.get("date").equals(String.valueOf(today));
        boolean nightCancelled = entry.is("trade-changed")
                && entry.get("state").equals("cancelled")
                && (today == null || LocalDate.parse(entry.get("trade-date")).isAfter(today));
        if (entry.is("series-adjusted")) {
            pendingAdjustments.add(entry);
            if (today != null) {
                applyAdjustments();
            }
        } else if (nightCancelled) {
            nextDay.removeIf(waiting ->
                    waiting.is("trade-confirmed") && waiting.get("trade").equals(entry.get("trade")));
            nextDay.add(entry);
        } else {
            (nightTrade ? nextDay : entries).add(entry);
        }
    }

    /** Restates the opening positions after the pending corporate actions. */
    private void applyAdjustments() {
        for (Entry entry : pendingAdjustments) {
            rename(entry.get("former"), entry.get("series"));
            adjustmentsBySeries.put(entry.get("series"), entry);
        }
        pendingAdjustments.clear();
    }

    /** Puts what the day has had in a series, such as an early trade or price, under the series' new id. */
    private void rename(String former, String id) {
        Quantities opening = openingPositions.remove(former);
        if (opening != null) {
            openingPositions.put(id, opening);
        }
        entries.replaceAll(
                entry -> entry.has("series") && entry.get("series").equals(former) ? entry.inSeries(id) : entry);
        for (String verb : List.of("price ", "deferred-charge ")) {
            SourceCommand given = inForce.get(verb + former);
            if (given != null && isAfterOpen(given)) {
                inForce.put(verb + id, given);
            }
        }
    }

    /** Returns the corporate action that set a series' brought-forward price, or null if there was none. */
    @Nullable
    Entry adjustment(String series) {
        return adjustmentsBySeries.get(series);
    }

    private SourceCommand source(CommandRecord record, StateMachine state) {
        TextLine command = Schema.decode(record.buffer(), record.frame());
        return new SourceCommand(
                record.sequence(), command, redaction.redact(command, record.sender(), state.statements()));
    }

    private void noteAcceptedCommand(SourceCommand source, boolean withoutEvents) {
        Map<String, String> values = source.command.values();
        if (source.command.verb().equals("open-day")) {
            openDaySequence = source.sequence;
            beginDay();
        } else if (account.equals(values.get("account")) && values.containsKey("id") && withoutEvents) {
            entries.add(new Entry(source, null));
        } else if (!values.containsKey("id")) {
            String subject = values.containsKey("rate") && values.containsKey("to")
                    ? values.get("from") + " " + values.get("to")
                    : values.getOrDefault("series", values.get("product"));
            inForce.put(source.command.verb() + " " + subject, source);
        }
    }

    private void beginDay() {
        entries.stream()
                .filter(Entry::movesPosition)
                .forEach(entry -> openingPositions.put(entry.get("series"), Quantities.after(entry)));
        openingPositions.values().removeIf(Quantities.FLAT::equals);
        entries.clear();
        entries.addAll(nextDay);
        nextDay.clear();
        adjustmentsBySeries.clear();
        applyAdjustments();
        inForceAtOpen = Map.copyOf(inForce);
    }

    List<Entry> entries() {
        return entries;
    }

    List<Entry> entriesIn(String series) {
        return entries.stream()
                .filter(entry -> entry.movesPosition() && entry.get("series").equals(series))
                .toList();
    }

    /** Returns every series that the account held at the start of the day, or has had activity in since. */
    SortedSet<String> series() {
        SortedSet<String> series = new TreeSet<>(openingPositions.keySet());
        Stream.concat(entries.stream().filter(Entry::movesPosition), cancelledAtNight())
                .forEach(entry -> series.add(entry.get("series")));
        return series;
    }

    /**
     * Returns the night trades that were cancelled before their day opened. They were never booked, but their fees are
     * due.
     */
    Stream<Entry> cancelledAtNight() {
        return entries.stream()
                .filter(entry -> entry.is("trade-changed")
                        && entry.get("state").equals("cancelled")
                        && !isAfterOpen(entry.source));
    }

    /** Whether a corporate action has changed a series' terms since the last close. */
    boolean isAdjustedSinceClose() {
        return !pendingAdjustments.isEmpty();
    }

    /** Whether a command came after the current day opened. */
    boolean isAfterOpen(SourceCommand source) {
        return source.sequence > openDaySequence;
    }

    Quantities openingPosition(String series) {
        return openingPositions.getOrDefault(series, Quantities.FLAT);
    }

    /** Returns the latest command with this verb for a series, a product or a pair of currencies, or null. */
    @Nullable
    SourceCommand inForce(String verb, String subject) {
        return inForce.get(verb + " " + subject);
    }

    /** Returns the latest command with this verb and subject from before the current day opened, or null. */
    @Nullable
    SourceCommand inForceAtOpen(String verb, String subject) {
        return inForceAtOpen.get(verb + " " + subject);
    }
}
