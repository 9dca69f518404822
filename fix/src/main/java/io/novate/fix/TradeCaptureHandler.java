package io.novate.fix;

import io.novate.codecs.schema.TextLine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import quickfix.FieldNotFound;
import quickfix.Group;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.field.ClearingBusinessDate;
import quickfix.field.ExecType;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.NoPartyIDs;
import quickfix.field.NoSides;
import quickfix.field.PartyID;
import quickfix.field.PartyRole;
import quickfix.field.PositionEffect;
import quickfix.field.Symbol;
import quickfix.field.TradeDate;
import quickfix.field.TradeReportID;
import quickfix.field.TradeReportRefID;
import quickfix.field.TradeReportRejectReason;
import quickfix.field.TradeReportTransType;
import quickfix.field.TrdRptStatus;
import quickfix.fix44.TradeCaptureReportAck;

/** Handles an exchange's TradeCaptureReport, which reports, cancels or replaces a trade. */
final class TradeCaptureHandler {
    private TradeCaptureHandler() {}

    static Message onReport(Message report, CommandResult.Submitter server) throws FieldNotFound, IncorrectTagValue {
        int action = report.isSetField(TradeReportTransType.FIELD)
                ? report.getInt(TradeReportTransType.FIELD)
                : TradeReportTransType.NEW;
        CommandResult result =
                switch (action) {
                    case TradeReportTransType.NEW -> submitTrade(report, server);
                    case TradeReportTransType.CANCEL -> server.submit(cancellation(report));
                    case TradeReportTransType.REPLACE -> replace(report, server);
                    default -> throw new IncorrectTagValue(TradeReportTransType.FIELD);
                };
        Message ack = new TradeCaptureReportAck();
        FixFields.copy(
                report, ack, TradeReportID.FIELD, TradeReportTransType.FIELD, TradeReportRefID.FIELD, Symbol.FIELD);
        char acceptedType = List.of(ExecType.TRADE, ExecType.TRADE_CANCEL, ExecType.TRADE_CORRECT)
                .get(action);
        ack.setChar(ExecType.FIELD, result.isRejected() ? ExecType.REJECTED : acceptedType);
        ack.setInt(TrdRptStatus.FIELD, result.isRejected() ? TrdRptStatus.REJECTED : TrdRptStatus.ACCEPTED);
        if (result.isRejected()) {
            ack.setInt(
                    TradeReportRejectReason.FIELD,
                    switch (result.reason()) {
                        case "UNKNOWN_ACCOUNT", "UNKNOWN_MEMBER" -> TradeReportRejectReason.INVALID_PARTY_ONFORMATION;
                        case "UNKNOWN_SERIES" -> TradeReportRejectReason.UNKNOWN_INSTRUMENT;
                        case "NOT_PERMITTED" -> TradeReportRejectReason.UNAUTHORIZED_TO_REPORT_TRADES;
                        default -> TradeReportRejectReason.OTHER;
                    });
        }
        result.addTextTo(ack);
        return ack;
    }

    /**
     * Replaces a trade: checks that the old one can be cancelled, books the new one, and then cancels the old one. So a
     * rejected replacement leaves the old trade in force. Each step is idempotent, so the report can be resent.
     */
    private static CommandResult replace(Message report, CommandResult.Submitter server) throws FieldNotFound {
        if (report.getString(TradeReportID.FIELD).equals(report.getString(TradeReportRefID.FIELD))) {
            return CommandResult.invalid("a replacement needs a TradeReportID of its own");
        }
        TextLine check = cancellation(report);
        check.values().put("check", "yes");
        CommandResult result = server.submit(check);
        result = result.isRejected() ? result : submitTrade(report, server);
        if (result.isRejected()) {
            return result;
        }
        CommandResult cancelled = server.submit(cancellation(report));
        return cancelled.isRejected()
                ? new CommandResult(
                        cancelled.reason(),
                        "the new trade was booked, but the old one was not cancelled: " + cancelled.detail(),
                        false)
                : cancelled;
    }

    private static TextLine cancellation(Message report) throws FieldNotFound {
        return new TextLine(
                "cancel-trade",
                new HashMap<>(Map.of(
                        "id",
                        report.getString(TradeReportID.FIELD),
                        "trade",
                        report.getString(TradeReportRefID.FIELD),
                        "trade-date",
                        businessDate(report))));
    }

    private static String businessDate(Message report) throws FieldNotFound {
        return FixFields.isoDate(report.getString(
                report.isSetField(ClearingBusinessDate.FIELD) ? ClearingBusinessDate.FIELD : TradeDate.FIELD));
    }

    private static CommandResult submitTrade(Message report, CommandResult.Submitter server) throws FieldNotFound {
        Map<String, String> values = new HashMap<>(Map.of(
                "id",
                report.getString(TradeReportID.FIELD),
                "series",
                report.getString(Symbol.FIELD),
                "qty",
                FixFields.wholeNumber(report.getString(LastQty.FIELD)),
                "price",
                report.getString(LastPx.FIELD),
                "date",
                businessDate(report)));
        List<Group> sides = report.getGroups(NoSides.FIELD);
        for (Group side : sides) {
            String role = Map.of("1", "buyer", "2", "seller").getOrDefault(side.getString(FixFields.SIDE), "");
            side.getOptionalString(FixFields.ACCOUNT).ifPresent(account -> values.put(role, account));
            side.getOptionalString(PositionEffect.FIELD)
                    .ifPresent(effect -> values.put(
                            role + "-effect", Map.of("O", "open", "C", "close").getOrDefault(effect, effect)));
            for (Group party : side.getGroups(NoPartyIDs.FIELD)) {
                if (party.isSetField(PartyRole.FIELD) && party.getInt(PartyRole.FIELD) == PartyRole.CLEARING_FIRM) {
                    values.put(role + "-member", party.getString(PartyID.FIELD));
                }
            }
        }
        if (sides.size() != 2 || !values.containsKey("buyer") || !values.containsKey("seller")) {
            return CommandResult.invalid("a trade has two sides, a buy and a sell, each with its Account");
        }
        return server.submit(new TextLine("trade", values));
    }
}
