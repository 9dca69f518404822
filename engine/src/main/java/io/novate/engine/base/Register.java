package io.novate.engine.base;

import io.novate.codecs.sbe.Reason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Things with ids, numbered in the order they were added. Finding one by the id in a message allocates nothing. */
public final class Register<T> {
    /** A slot holds the id's four words, then the thing's number plus one. */
    private static final int SLOT = 5;

    private final List<T> items = new ArrayList<>();
    private final Reason unknown;
    private final String noun;
    private long[] slots = new long[16 * SLOT];
    private int mask = 15;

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
        if (items.size() > mask / 4) {
            grow();
        }
        items.add(item);
        put(id.first(), id.second(), id.third(), id.fourth(), items.size());
    }

    /** Frees a thing's id, and files it under another. */
    public void rename(Id old, Id id) {
        int at = slot(old.first(), old.second(), old.third(), old.fourth());
        long entry = slots[at + 4];
        Arrays.fill(slots, at, at + SLOT, 0);
        // Ids that had probed past the freed slot would no longer be found.
        for (at = (at + SLOT) % slots.length; slots[at + 4] != 0; at = (at + SLOT) % slots.length) {
            long[] moved = Arrays.copyOfRange(slots, at, at + SLOT);
            Arrays.fill(slots, at, at + SLOT, 0);
            put(moved[0], moved[1], moved[2], moved[3], moved[4]);
        }
        put(id.first(), id.second(), id.third(), id.fourth(), entry);
    }

    public @Nullable T find(String text) {
        Id id = Id.of(text);
        return text.length() > Id.LENGTH ? null : itemAt(slot(id.first(), id.second(), id.third(), id.fourth()));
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
        return (int) slots[
                        slot(
                                        Id.word(message, at, 0),
                                        Id.word(message, at, 1),
                                        Id.word(message, at, 2),
                                        Id.word(message, at, 3))
                                + 4]
                - 1;
    }

    /** Refuses an id that {@link #numberOf} did not find. */
    public int require(int number, byte[] message, int at) {
        if (number < 0) {
            throw unknown(Id.text(message, at));
        }
        return number;
    }

    public Refusal unknown(String id) {
        return new Refusal(
                unknown, "there is no " + noun + " " + id + "; check the id, or add it with the " + noun + " command");
    }

    /** The refusal for adding an id again on other terms. */
    public Refusal reused(String id) {
        return new Refusal(Reason.ID_REUSED, noun + " " + id + " exists already, on other terms; choose another id");
    }

    private @Nullable T itemAt(int slot) {
        long entry = slots[slot + 4];
        return entry == 0 ? null : items.get((int) entry - 1);
    }

    /** The slot that holds an id, or the empty one where it would go. */
    private int slot(long first, long second, long third, long fourth) {
        for (int probe = Id.hash(first, second, third, fourth); ; probe++) {
            int at = (probe & mask) * SLOT;
            long difference =
                    (slots[at] ^ first) | (slots[at + 1] ^ second) | (slots[at + 2] ^ third) | (slots[at + 3] ^ fourth);
            if (difference == 0 || slots[at + 4] == 0) {
                return at;
            }
        }
    }

    private void put(long first, long second, long third, long fourth, long entry) {
        int at = slot(first, second, third, fourth);
        slots[at] = first;
        slots[at + 1] = second;
        slots[at + 2] = third;
        slots[at + 3] = fourth;
        slots[at + 4] = entry;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[old.length * 2];
        mask = mask * 2 + 1;
        for (int at = 0; at < old.length; at += SLOT) {
            if (old[at + 4] != 0) {
                put(old[at], old[at + 1], old[at + 2], old[at + 3], old[at + 4]);
            }
        }
    }
}
