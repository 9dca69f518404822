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

/** An exchange's TradeCaptureReport: new, cancel or replace. */
final class TradeReports {
    private TradeReports() {}

    static Message take(Message report, Outcome.Asker server) throws FieldNotFound, IncorrectTagValue {
        int action = report.isSetField(TradeReportTransType.FIELD) ? report.getInt(TradeReportTransType.FIELD) : TradeReportTransType.NEW;
        Outcome outcome = switch (action) {
            case TradeReportTransType.NEW -> trade(report, server);
            case TradeReportTransType.CANCEL -> server.ask(cancellation(report));
            case TradeReportTransType.REPLACE -> replace(report, server);
            default -> throw new IncorrectTagValue(TradeReportTransType.FIELD);
        };
        Message ack = new TradeCaptureReportAck();
        Fields.copy(report, ack, TradeReportID.FIELD, TradeReportTransType.FIELD, TradeReportRefID.FIELD, Symbol.FIELD);
        char done = List.of(ExecType.TRADE, ExecType.TRADE_CANCEL, ExecType.TRADE_CORRECT).get(action);
        ack.setChar(ExecType.FIELD, outcome.isRejected() ? ExecType.REJECTED : done);
        ack.setInt(TrdRptStatus.FIELD, outcome.isRejected() ? TrdRptStatus.REJECTED : TrdRptStatus.ACCEPTED);
        if (outcome.isRejected()) {
            ack.setInt(TradeReportRejectReason.FIELD, switch (outcome.reason()) {
                case "UNKNOWN_ACCOUNT", "UNKNOWN_MEMBER" -> TradeReportRejectReason.INVALID_PARTY_ONFORMATION;
                case "UNKNOWN_SERIES" -> TradeReportRejectReason.UNKNOWN_INSTRUMENT;
                case "NOT_PERMITTED" -> TradeReportRejectReason.UNAUTHORIZED_TO_REPORT_TRADES;
                default -> TradeReportRejectReason.OTHER;
            });
        }
        outcome.explainIn(ack);
        return ack;
    }

    /** The old trade is cancelled last, so a replacement that is refused leaves it standing. Each step can be repeated. */
    private static Outcome replace(Message report, Outcome.Asker server) throws FieldNotFound {
        if (report.getString(TradeReportID.FIELD).equals(report.getString(TradeReportRefID.FIELD))) {
            return Outcome.invalid("a replacement needs a TradeReportID of its own");
        }
        TextLine check = cancellation(report);
        check.values().put("check", "yes");
        Outcome outcome = server.ask(check);
        outcome = outcome.isRejected() ? outcome : trade(report, server);
        if (outcome.isRejected()) {
            return outcome;
        }
        Outcome cancelled = server.ask(cancellation(report));
        return cancelled.isRejected() ? new Outcome(cancelled.reason(), "the new trade stands, but so does the old: " + cancelled.detail(), false) : cancelled;
    }

    private static TextLine cancellation(Message report) throws FieldNotFound {
        return new TextLine("cancel-trade", new HashMap<>(Map.of("id", report.getString(TradeReportID.FIELD), "trade", report.getString(TradeReportRefID.FIELD), "trade-date", date(report))));
    }

    private static String date(Message report) throws FieldNotFound {
        return Fields.isoDate(report.getString(report.isSetField(ClearingBusinessDate.FIELD) ? ClearingBusinessDate.FIELD : TradeDate.FIELD));
    }

    private static Outcome trade(Message report, Outcome.Asker server) throws FieldNotFound {
        Map<String, String> values = new HashMap<>(Map.of("id", report.getString(TradeReportID.FIELD), "series", report.getString(Symbol.FIELD),
                "qty", Fields.wholeNumber(report.getString(LastQty.FIELD)), "price", report.getString(LastPx.FIELD), "date", date(report)));
        List<Group> sides = report.getGroups(NoSides.FIELD);
        for (Group side : sides) {
            String role = Map.of("1", "buyer", "2", "seller").getOrDefault(side.getString(Fields.SIDE), "");
            side.getOptionalString(Fields.ACCOUNT).ifPresent(account -> values.put(role, account));
            side.getOptionalString(PositionEffect.FIELD).ifPresent(effect -> values.put(role + "-effect", Map.of("O", "open", "C", "close").getOrDefault(effect, effect)));
            for (Group party : side.getGroups(NoPartyIDs.FIELD)) {
                if (party.isSetField(PartyRole.FIELD) && party.getInt(PartyRole.FIELD) == PartyRole.CLEARING_FIRM) {
                    values.put(role + "-member", party.getString(PartyID.FIELD));
                }
            }
        }
        if (sides.size() != 2 || !values.containsKey("buyer") || !values.containsKey("seller")) {
            return Outcome.invalid("a trade has two sides, a buy and a sell, each with its Account");
        }
        return server.ask(new TextLine("trade", values));
    }
}
