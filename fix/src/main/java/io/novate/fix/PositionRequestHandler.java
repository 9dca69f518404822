package io.novate.fix;

import io.novate.codecs.schema.TextLine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import quickfix.FieldNotFound;
import quickfix.Group;
import quickfix.Message;
import quickfix.field.ClearingBusinessDate;
import quickfix.field.LongQty;
import quickfix.field.NoPartyIDs;
import quickfix.field.NoPosAmt;
import quickfix.field.NoPositions;
import quickfix.field.OrigPosReqRefID;
import quickfix.field.PosMaintAction;
import quickfix.field.PosMaintRptID;
import quickfix.field.PosMaintStatus;
import quickfix.field.PosReqID;
import quickfix.field.PosReqResult;
import quickfix.field.PosReqStatus;
import quickfix.field.PosReqType;
import quickfix.field.PosTransType;
import quickfix.field.ShortQty;
import quickfix.field.Symbol;
import quickfix.fix44.PositionMaintenanceReport;
import quickfix.fix44.RequestForPositionsAck;

/** Handles a member's PositionMaintenanceRequest and RequestForPositions messages. */
final class PositionRequestHandler {
    /**
     * Maps "PosMaintAction/PosTransType" to a command's verb. For a cancellation, the second element is the command's
     * key that names the notice to cancel.
     */
    private static final Map<String, List<String>> COMMANDS = Map.of(
            "1/1",
            List.of("exercise"),
            "1/2",
            List.of("deny-exercise"),
            "1/3",
            List.of("offset"),
            "3/1",
            List.of("cancel-exercise", "exercise"),
            "3/2",
            List.of("cancel-denial", "denial"));

    private PositionRequestHandler() {}

    static Message onMaintenanceRequest(Message request, CommandResult.Submitter server) throws FieldNotFound {
        CommandResult result = submitMaintenance(request, server);
        Message report = new PositionMaintenanceReport();
        report.setString(PosMaintRptID.FIELD, "R" + request.getString(PosReqID.FIELD));
        report.setString(OrigPosReqRefID.FIELD, request.getString(PosReqID.FIELD));
        FixFields.copy(
                request,
                report,
                PosReqID.FIELD,
                OrigPosReqRefID.FIELD,
                PosTransType.FIELD,
                PosMaintAction.FIELD,
                ClearingBusinessDate.FIELD,
                FixFields.ACCOUNT,
                FixFields.ACCOUNT_TYPE,
                Symbol.FIELD);
        request.getGroups(NoPositions.FIELD).forEach(report::addGroup);
        report.setInt(PosMaintStatus.FIELD, result.isRejected() ? PosMaintStatus.REJECTED : PosMaintStatus.ACCEPTED);
        FixFields.stampNow(report);
        report.setInt(NoPosAmt.FIELD, 0);
        result.addTextTo(report);
        return report;
    }

    private static CommandResult submitMaintenance(Message request, CommandResult.Submitter server)
            throws FieldNotFound {
        List<String> command =
                COMMANDS.get(request.getInt(PosMaintAction.FIELD) + "/" + request.getInt(PosTransType.FIELD));
        if (command == null) {
            return CommandResult.invalid(
                    "only a new exercise, do-not-exercise or adjustment (offset) is supported, or the cancellation"
                            + " of one of the first two");
        }
        Map<String, String> values = new HashMap<>(Map.of(
                "id",
                request.getString(PosReqID.FIELD),
                "account",
                request.getString(FixFields.ACCOUNT),
                "date",
                FixFields.isoDate(request.getString(ClearingBusinessDate.FIELD))));
        if (command.size() > 1) {
            values.put(command.get(1), request.getString(OrigPosReqRefID.FIELD));
        } else if (request.getGroups(NoPositions.FIELD).size() == 1) {
            Group position = request.getGroup(1, NoPositions.FIELD);
            String qty = FixFields.wholeNumber(position.getString(LongQty.FIELD));
            if (command.get(0).equals("offset")
                    && !position.getOptionalString(ShortQty.FIELD)
                            .map(FixFields::wholeNumber)
                            .orElse(qty)
                            .equals(qty)) {
                return CommandResult.invalid("an offset takes the same LongQty and ShortQty");
            }
            values.putAll(Map.of("series", request.getString(Symbol.FIELD), "qty", qty));
        } else {
            return CommandResult.invalid("give one position, with its LongQty");
        }
        return server.submit(new TextLine(command.get(0), values));
    }

    /**
     * Returns a rejection, or null if the request was accepted. An accepted request's acknowledgement and reports are
     * sent with the member's events.
     */
    static @Nullable Message onRequestForPositions(Message request, boolean fromMember, CommandResult.Submitter server)
            throws FieldNotFound {
        CommandResult result = !fromMember
                        || request.getInt(PosReqType.FIELD) != PosReqType.POSITIONS
                        || request.getOptionalString(Symbol.FIELD).isPresent()
                ? CommandResult.invalid(
                        "a member can ask for all of one account's positions, with PosReqType 0 and no Symbol")
                : server.submit(new TextLine(
                        "request-positions",
                        Map.of(
                                "request",
                                request.getString(PosReqID.FIELD),
                                "account",
                                request.getString(FixFields.ACCOUNT))));
        if (!result.isRejected()) {
            return null;
        }
        Message ack = new RequestForPositionsAck();
        ack.setString(PosMaintRptID.FIELD, "R" + request.getString(PosReqID.FIELD));
        FixFields.copy(request, ack, PosReqID.FIELD, FixFields.ACCOUNT, FixFields.ACCOUNT_TYPE);
        request.getGroups(NoPartyIDs.FIELD).forEach(ack::addGroup);
        ack.setInt(PosReqResult.FIELD, PosReqResult.INVALID_OR_UNSUPPORTED_REQUEST);
        ack.setInt(PosReqStatus.FIELD, PosReqStatus.REJECTED);
        result.addTextTo(ack);
        return ack;
    }
}
