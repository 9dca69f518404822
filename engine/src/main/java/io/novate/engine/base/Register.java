package io.novate.engine.base;

import io.novate.codecs.sbe.Reason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Things with ids, numbered in the order they were added. Finding one by the id in a message allocates nothing. */
public final class Register<T> {
    private static final int WORDS = 4;

    private final List<T> items = new ArrayList<>();
    private final Reason unknown;
    private final String noun;
    /** Each thing's id, by its number. */
    private long[] ids = new long[16 * WORDS];
    /** Open addressing, at most a quarter full. A slot holds a thing's number plus one. */
    private int[] slots = new int[64];

    /** The noun names the things, and is also the verb of the command that adds one. */
    public Register(Reason unknown, String noun) {
        this.unknown = unknown;
        this.noun = noun;
    }

    public int size() {
        return items.size();
    }

    public T get(int number) {
        return items.get(number);
    }

    /** For a stored number, where -1 stands for none. */
    public @Nullable T orNull(int number) {
        return number < 0 ? null : items.get(number);
    }

    public List<T> all() {
        return Collections.unmodifiableList(items);
    }

    public void add(Id id, T item) {
        if (items.size() * WORDS == ids.length) {
            ids = Arrays.copyOf(ids, 2 * ids.length);
            slots = new int[2 * slots.length];
            IntStream.range(0, items.size()).forEach(this::file);
        }
        items.add(item);
        name(items.size() - 1, id);
    }

    /** Frees a thing's id, and files it under another. */
    public void rename(Id old, Id id) {
        int at = slot(old.first(), old.second(), old.third(), old.fourth());
        int number = slots[at] - 1;
        slots[at] = 0;
        // Ids that had probed past the freed slot would no longer be found.
        for (at = (at + 1) % slots.length; slots[at] != 0; at = (at + 1) % slots.length) {
            int moved = slots[at] - 1;
            slots[at] = 0;
            file(moved);
        }
        name(number, id);
    }

    private void name(int number, Id id) {
        System.arraycopy(new long[] {id.first(), id.second(), id.third(), id.fourth()}, 0, ids, number * WORDS, WORDS);
        file(number);
    }

    private void file(int number) {
        int at = number * WORDS;
        slots[slot(ids[at], ids[at + 1], ids[at + 2], ids[at + 3])] = number + 1;
    }

    public @Nullable T find(String text) {
        Id id = Id.of(text);
        return text.length() > Id.LENGTH
                ? null
                : orNull(slots[slot(id.first(), id.second(), id.third(), id.fourth())] - 1);
    }

    public T require(String id) {
        T item = find(id);
        if (item == null) {
            throw unknown(id);
        }
        return item;
    }

    /** The number of the thing whose id is at an offset in a message, or -1. */
    public int numberOf(byte[] message, int at) {
        return slots[
                        slot(
                                Id.word(message, at, 0),
                                Id.word(message, at, 1),
                                Id.word(message, at, 2),
                                Id.word(message, at, 3))]
                - 1;
    }

    /** The number that an id most likely has, or -1. Unlike {@link #numberOf}, it never waits for what it reads. */
    public int guess(byte[] message, int at) {
        return slots[
                        Id.hash(
                                        Id.word(message, at, 0),
                                        Id.word(message, at, 1),
                                        Id.word(message, at, 2),
                                        Id.word(message, at, 3))
                                & (slots.length - 1)]
                - 1;
    }

    /** Reads a thing's id. The result means nothing. */
    public long prefetch(int number) {
        int at = Math.max(0, number) * WORDS;
        return ids[at] + ids[at + WORDS - 1];
    }

    /** The same as {@link #numberOf}, given a guess. */
    public int confirm(int guess, byte[] message, int at) {
        return guess >= 0
                        && hasId(
                                guess,
                                Id.word(message, at, 0),
                                Id.word(message, at, 1),
                                Id.word(message, at, 2),
                                Id.word(message, at, 3))
                ? guess
                : numberOf(message, at);
    }

    /** Refuses an id that {@link #numberOf} did not find. */
    public int require(int number, byte[] message, int at) {
        if (number < 0) {
            throw unknown(Id.text(message, at));
        }
        return number;
    }

    public CommandRejectedException unknown(String id) {
        return new CommandRejectedException(
                unknown, "there is no " + noun + " " + id + "; check the id, or add it with the " + noun + " command");
    }

    /** The refusal for adding an id again on other terms. */
    public CommandRejectedException reused(String id) {
        return new CommandRejectedException(
                Reason.ID_REUSED, noun + " " + id + " exists already, on other terms; choose another id");
    }

    /** The slot that holds an id, or the empty one where it would go. */
    private int slot(long first, long second, long third, long fourth) {
        int slot = Id.hash(first, second, third, fourth) & (slots.length - 1);
        while (slots[slot] != 0 && !hasId(slots[slot] - 1, first, second, third, fourth)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean hasId(int number, long first, long second, long third, long fourth) {
        int at = number * WORDS;
        return ((ids[at] ^ first) | (ids[at + 1] ^ second) | (ids[at + 2] ^ third) | (ids[at + 3] ^ fourth)) == 0;
    }
}
