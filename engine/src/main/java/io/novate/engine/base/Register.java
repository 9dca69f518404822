package io.novate.engine.base;

import io.novate.codecs.sbe.Reason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of items with ids, such as accounts or series, numbered from 0 in the order they were added. Finding an item
 * by the id in a message allocates nothing.
 */
public final class Register<T> {
    private static final int WORDS = 4;

    private final List<T> items = new ArrayList<>();
    private final Reason unknown;
    private final String noun;
    /** The four words of each item's id, in order of item number. */
    private long[] ids = new long[16 * WORDS];
    /** An open-addressing table, at most a quarter full. A slot holds an item's number plus one. */
    private int[] slots = new int[64];

    /**
     * Creates an empty register.
     *
     * @param unknown the reason for rejecting an id that is not in the register
     * @param noun the name of an item in messages, which is also the verb of the command that adds one
     */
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

    /** Returns the item with a number, or null for -1, which snapshots use to mean none. */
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
            IntStream.range(0, items.size()).forEach(this::indexId);
        }
        items.add(item);
        setId(items.size() - 1, id);
    }

    /** Gives an item a new id. The old id can then be used again. */
    public void rename(Id old, Id id) {
        int at = slot(old.first(), old.second(), old.third(), old.fourth());
        int number = slots[at] - 1;
        slots[at] = 0;
        // Index the following ids again, because a search for them would now stop at the emptied slot.
        for (at = (at + 1) % slots.length; slots[at] != 0; at = (at + 1) % slots.length) {
            int moved = slots[at] - 1;
            slots[at] = 0;
            indexId(moved);
        }
        setId(number, id);
    }

    private void setId(int number, Id id) {
        System.arraycopy(new long[] {id.first(), id.second(), id.third(), id.fourth()}, 0, ids, number * WORDS, WORDS);
        indexId(number);
    }

    private void indexId(int number) {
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

    /** Returns the number of the item whose id is at an offset in a message, or -1 if there is none. */
    public int numberOf(byte[] message, int at) {
        return slots[
                        slot(
                                Id.word(message, at, 0),
                                Id.word(message, at, 1),
                                Id.word(message, at, 2),
                                Id.word(message, at, 3))]
                - 1;
    }

    /**
     * Returns the number that an id most likely has, or -1. Unlike {@link #numberOf}, it does not compare the id, so it
     * does not stall on a cache miss. Pass the result to {@link #confirm}.
     */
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

    /** Loads an item's id into the CPU cache. The result means nothing, but must be used so that the reads stay. */
    public long prefetch(int number) {
        int at = Math.max(0, number) * WORDS;
        return ids[at] + ids[at + WORDS - 1];
    }

    /** Returns what {@link #numberOf} would, without a search if the result of {@link #guess} was right. */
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

    /** Returns a result of {@link #numberOf}, or rejects the command if the id was not found. */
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

    /** Returns the rejection for a command that adds an existing id with different terms. */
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
