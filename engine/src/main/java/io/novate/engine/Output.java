package io.novate.engine;

import io.novate.codecs.FrameBuffer;

/** What commands give rise to: one answer each, for their sender, and events, for members. */
public record Output(FrameBuffer answers, FrameBuffer events) {
    private static final int KEPT_CAPACITY = 128 * 1024;

    public Output() {
        this(new FrameBuffer(), new FrameBuffer());
    }

    /** Empties both, and gives back the memory that a close may have taken. */
    public void clear() {
        answers.clearAndTrim(KEPT_CAPACITY);
        events.clearAndTrim(KEPT_CAPACITY);
    }
}
