package io.novate.fix;

import io.novate.codecs.schema.TextLine;
import org.jspecify.annotations.Nullable;
import quickfix.Group;
import quickfix.Message;
import quickfix.field.AsgnRptID;
import quickfix.field.AssignmentMethod;
import quickfix.field.ClearingBusinessDate;
import quickfix.field.ExecID;
import quickfix.field.ExerciseMethod;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.NoPosAmt;
import quickfix.field.OpenInterest;
import quickfix.field.OrderID;
import quickfix.field.PosAmt;
import quickfix.field.PosAmtType;
import quickfix.field.PosMaintRptID;
import quickfix.field.PosReqID;
import quickfix.field.PosReqResult;
import quickfix.field.PosReqStatus;
import quickfix.field.PosType;
import quickfix.field.PreviouslyReported;
import quickfix.field.PriorSettlPrice;
import quickfix.field.SecondaryTradeReportID;
import quickfix.field.SettlPrice;
import quickfix.field.SettlPriceType;
import quickfix.field.SettlSessID;
import quickfix.field.SettlSessSubID;
import quickfix.field.Symbol;
import quickfix.field.Text;
import quickfix.field.TotalNumPosReports;
import quickfix.field.TradeDate;
import quickfix.field.TradeReportID;
import quickfix.field.TradeReportTransType;
import quickfix.field.UnderlyingSettlPrice;
import quickfix.fix44.AssignmentReport;
import quickfix.fix44.PositionReport;
import quickfix.fix44.RequestForPositionsAck;
import quickfix.fix44.TradeCaptureReport;

/**
 * Translates a member's events into FIX messages. A message's id is "E" followed by the event's number, so the member
 * can recognise a repeat.
 */
final class EventTranslator {
    private EventTranslator() {}

    /** Returns the FIX message for an event, or null if the event is not reported over FIX. */
    static @Nullable Message toFix(TextLine event) {
        return switch (event.verb()) {
            case "trade-confirmed" -> dropCopy(event, TradeReportTransType.NEW, event.get("date"));
            case "trade-changed" ->
                event.get("cause").equals("suspense") && event.get("state").equals("active")
                        ? null
                        : tradeChange(event);
            case "exercise-settled" -> event.get("assigned").equals("0") ? null : assignmentReport(event);
            case "positions-stated" -> positionsAck(event);
            case "position-stated" -> positionReport(event);
            default -> null;
        };
    }

    private static String messageId(TextLine event) {
        return "E" + event.get("event-number");
    }

    private static Message dropCopy(TextLine event, int action, String date) {
        Message report = new TradeCaptureReport();
        report.setString(TradeReportID.FIELD, messageId(event));
        report.setInt(TradeReportTransType.FIELD, action);
        report.setString(ExecID.FIELD, event.get("trade"));
        report.setBoolean(PreviouslyReported.FIELD, false);
        report.setString(Symbol.FIELD, event.get("series"));
        report.setString(LastQty.FIELD, event.get("qty"));
        report.setString(LastPx.FIELD, event.get("price"));
        report.setString(TradeDate.FIELD, FixFields.fixDate(date));
        report.setString(ClearingBusinessDate.FIELD, FixFields.fixDate(date));
        FixFields.stampNow(report);
        Group side = new TradeCaptureReport.NoSides();
        side.setString(FixFields.SIDE, event.get("direction").equals("buy") ? "1" : "2");
        side.setString(OrderID.FIELD, "NONE");
        side.addGroup(FixFields.clearingFirm(event.get("member")));
        side.setString(FixFields.ACCOUNT, event.get("account"));
        report.addGroup(side);
        return report;
    }

    /** Reports a changed trade. A part that was replaced is sent as a cancellation, and its replacements as new. */
    private static Message tradeChange(TextLine event) {
        Message report = dropCopy(
                event,
                event.get("state").equals("active") ? TradeReportTransType.NEW : TradeReportTransType.CANCEL,
                event.get("trade-date"));
        report.setString(SecondaryTradeReportID.FIELD, event.get("part"));
        return report;
    }

    private static <M extends Message> M withAccountFields(TextLine event, M message, int idTag) {
        message.setString(idTag, messageId(event));
        message.addGroup(FixFields.clearingFirm(event.get("member")));
        message.setString(FixFields.ACCOUNT, event.get("account"));
        message.setString(FixFields.ACCOUNT_TYPE, event.get("side").equals("client") ? "1" : "2");
        return message;
    }

    private static Message assignmentReport(TextLine event) {
        Message report = withAccountFields(event, new AssignmentReport(), AsgnRptID.FIELD);
        report.setString(Symbol.FIELD, event.get("series"));
        report.setString(FixFields.CURRENCY, event.get("currency"));
        report.addGroup(FixFields.position(PosType.OPTION_ASSIGNMENT, "0", event.get("assigned")));
        Group amount = new AssignmentReport.NoPosAmt();
        amount.setString(PosAmtType.FIELD, "CASH");
        amount.setString(PosAmt.FIELD, event.get("amount"));
        report.addGroup(amount);
        report.setString(SettlPrice.FIELD, event.get("price"));
        report.setInt(SettlPriceType.FIELD, SettlPriceType.FINAL);
        report.setString(UnderlyingSettlPrice.FIELD, event.get("underlying"));
        report.setChar(AssignmentMethod.FIELD, AssignmentMethod.RANDOM);
        report.setString(OpenInterest.FIELD, event.get("open-interest"));
        report.setChar(
                ExerciseMethod.FIELD,
                event.get("at-expiry").equals("yes") ? ExerciseMethod.AUTOMATIC : ExerciseMethod.MANUAL);
        report.setString(SettlSessID.FIELD, "RTH");
        report.setString(SettlSessSubID.FIELD, "CLOSE");
        report.setString(ClearingBusinessDate.FIELD, FixFields.fixDate(event.get("date")));
        return report;
    }

    private static Message positionsAck(TextLine event) {
        Message ack = withAccountFields(event, new RequestForPositionsAck(), PosMaintRptID.FIELD);
        ack.setString(PosReqID.FIELD, event.get("request"));
        ack.setString(TotalNumPosReports.FIELD, event.get("positions"));
        ack.setInt(
                PosReqResult.FIELD,
                event.get("positions").equals("0")
                        ? PosReqResult.NO_POSITIONS_FOUND_THAT_MATCH_CRITERIA
                        : PosReqResult.VALID_REQUEST);
        ack.setInt(PosReqStatus.FIELD, PosReqStatus.COMPLETED);
        return ack;
    }

    /** Builds a PositionReport. FIX 4.4 requires both prices, so an unknown price is sent as 0 and named in Text. */
    private static Message positionReport(TextLine event) {
        Message report = withAccountFields(event, new PositionReport(), PosMaintRptID.FIELD);
        report.setString(PosReqID.FIELD, event.get("request"));
        report.setInt(PosReqResult.FIELD, PosReqResult.VALID_REQUEST);
        report.setString(ClearingBusinessDate.FIELD, FixFields.fixDate(event.get("business-date")));
        report.setString(Symbol.FIELD, event.get("series"));
        report.addGroup(FixFields.position(PosType.TOTAL_TRANSACTION_QTY, event.get("long"), event.get("short")));
        report.setInt(NoPosAmt.FIELD, 0);
        boolean priced = event.values().containsKey("price");
        report.setString(SettlPrice.FIELD, event.values().getOrDefault("price", "0"));
        report.setInt(SettlPriceType.FIELD, priced ? SettlPriceType.FINAL : SettlPriceType.THEORETICAL);
        report.setString(PriorSettlPrice.FIELD, event.values().getOrDefault("last-close", "0"));
        if (!event.values().containsKey("last-close")) {
            report.setString(
                    Text.FIELD,
                    priced ? "PriorSettlPrice is not known" : "SettlPrice and PriorSettlPrice are not known");
        }
        return report;
    }
}
