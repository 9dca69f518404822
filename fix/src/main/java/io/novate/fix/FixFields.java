package io.novate.fix;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import quickfix.FieldMap;
import quickfix.Group;
import quickfix.Message;
import quickfix.field.LongQty;
import quickfix.field.PartyID;
import quickfix.field.PartyIDSource;
import quickfix.field.PartyRole;
import quickfix.field.PosType;
import quickfix.field.ShortQty;
import quickfix.field.TransactTime;
import quickfix.fix44.PositionReport;

/** Converts values between FIX's format and Novate's text form, and builds the groups that messages share. */
final class FixFields {
    static final int ACCOUNT = quickfix.field.Account.FIELD;
    static final int ACCOUNT_TYPE = quickfix.field.AccountType.FIELD;
    static final int SIDE = quickfix.field.Side.FIELD;
    static final int CURRENCY = quickfix.field.Currency.FIELD;

    private FixFields() {}

    static String isoDate(String fix) {
        return fix.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
    }

    static String fixDate(String iso) {
        return iso.replace("-", "");
    }

    /** Drops a zero fraction from a quantity, because FIX may write 5 as 5.0. */
    static String wholeNumber(String qty) {
        return qty.replaceFirst("\\.0*$", "");
    }

    static void copy(FieldMap from, FieldMap to, int... tags) {
        for (int tag : tags) {
            from.getOptionalString(tag).ifPresent(value -> to.setString(tag, value));
        }
    }

    static Group clearingFirm(String member) {
        Group party = new PositionReport.NoPartyIDs();
        party.setString(PartyID.FIELD, member);
        party.setChar(PartyIDSource.FIELD, PartyIDSource.PROPRIETARY_CUSTOM_CODE);
        party.setInt(PartyRole.FIELD, PartyRole.CLEARING_FIRM);
        return party;
    }

    static Group position(String type, String longQty, String shortQty) {
        Group position = new PositionReport.NoPositions();
        position.setString(PosType.FIELD, type);
        position.setString(LongQty.FIELD, longQty);
        position.setString(ShortQty.FIELD, shortQty);
        return position;
    }

    static void stampNow(Message message) {
        message.setField(new TransactTime(LocalDateTime.now(ZoneOffset.UTC)));
    }
}
