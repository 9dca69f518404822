package io.novate.engine;

import io.novate.codecs.FrameBuffer;

/** The output of commands: one answer to the sender of each, and events for members. */
public record Output(FrameBuffer answers, FrameBuffer events) {
    private static final int KEPT_CAPACITY = 128 * 1024;

    public Output() {
        this(new FrameBuffer(), new FrameBuffer());
    }

    /** Empties both buffers, and releases the extra memory that a close may have made them take. */
    public void clear() {
        answers.clearAndTrim(KEPT_CAPACITY);
        events.clearAndTrim(KEPT_CAPACITY);
    }
}
