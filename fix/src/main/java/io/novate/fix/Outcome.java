package io.novate.fix;

import io.novate.client.Answer;
import io.novate.codecs.schema.TextLine;
import quickfix.Message;
import quickfix.field.Text;

/** What became of a command. The reason is empty unless it was rejected. */
record Outcome(String reason, String detail, boolean duplicate) {
    /** Sends a command, and waits until it is on disk and answered. */
    interface Asker {
        Outcome ask(TextLine command);
    }

    static Outcome of(Answer answer) {
        return answer.isRejected() ? new Outcome(answer.reason().name(), answer.detail(), false) : new Outcome("", "", answer.isDuplicate());
    }

    static Outcome invalid(String detail) {
        return new Outcome("BAD_VALUE", detail, false);
    }

    boolean isRejected() {
        return !reason.isEmpty();
    }

    void explainIn(Message reply) {
        if (isRejected() || duplicate) {
            reply.setString(Text.FIELD, duplicate ? "duplicate" : reason + ": " + detail.replaceAll("[^ -~]", "?"));
        }
    }
}
