package io.novate.engine;

/** The bytes that a market may take, in the heap and outside it. */
public record Memory(long heap, long direct) {
    public static final Memory UNLIMITED = new Memory(Long.MAX_VALUE, Long.MAX_VALUE);

    /** Returns half of this memory, for a process that holds two copies of the market. */
    public Memory halved() {
        return new Memory(heap / 2, direct / 2);
    }
}
