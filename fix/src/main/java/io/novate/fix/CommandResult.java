package io.novate.fix;

import io.novate.client.Answer;
import io.novate.codecs.schema.TextLine;
import quickfix.Message;
import quickfix.field.Text;

/** Whether a command was accepted, rejected or a duplicate. The reason is empty unless it was rejected. */
record CommandResult(String reason, String detail, boolean duplicate) {
    /** Sends a command to the server, and waits until it is on disk and answered. */
    interface Submitter {
        CommandResult submit(TextLine command);
    }

    static CommandResult of(Answer answer) {
        return answer.isRejected()
                ? new CommandResult(answer.reason().name(), answer.detail(), false)
                : new CommandResult("", "", answer.isDuplicate());
    }

    static CommandResult invalid(String detail) {
        return new CommandResult("BAD_VALUE", detail, false);
    }

    boolean isRejected() {
        return !reason.isEmpty();
    }

    void addTextTo(Message reply) {
        if (isRejected() || duplicate) {
            reply.setString(Text.FIELD, duplicate ? "duplicate" : reason + ": " + detail.replaceAll("[^ -~]", "?"));
        }
    }
}
