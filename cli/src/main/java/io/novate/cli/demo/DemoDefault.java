package io.novate.cli.demo;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The commands for the demo's default: a member with a very large long position cannot pay after a crash. */
final class DemoDefault {
    static final LocalDate CRASH_DATE = LocalDate.of(2026, 3, 31);

    private DemoDefault() {}

    static List<String> setUp() {
        List<String> lines = new ArrayList<>(List.of(
                "rulebook name=tch call-minutes=0",
                "member id=OMEGA",
                "account id=OMEGA-H member=OMEGA type=house",
                "account id=OMEGA-C member=OMEGA type=individual-client",
                "account id=BETA-NEW member=BETA type=individual-client",
                "deposit id=OMEGA-1 member=OMEGA side=house asset=THB amount=30000000",
                "deposit id=OMEGA-2 member=OMEGA side=client asset=THB amount=1000000",
                "stress product=S50 up=0.15 down=0.15",
                "stress-value series=S50M26C925 up=140 down=7",
                "stress-value series=S50H26C900 up=140 down=0",
                "stress-value series=S50H26P900 up=0 down=135",
                "fund-terms currency=THB house=10000000 initial=30000000",
                "contribute id=HOUSE asset=THB amount=10000000"));
        Stream.concat(DemoMarket.MEMBERS.stream(), Stream.of("OMEGA"))
                .forEach(member ->
                        lines.add("contribute id=" + member + " member=" + member + " asset=THB amount=30000000"));
        return lines;
    }

    /** The trades that build the defaulter's positions, on the day before the crash. */
    static List<String> trades() {
        return List.of(
                "trade id=X1 series=S50M26 buyer=OMEGA-H seller=GAMMA-H qty=5000 price=921.4",
                "trade id=X2 series=S50M26 buyer=DELTA-H seller=OMEGA-C qty=100 price=921.4");
    }

    /** The commands in which the index falls by 12%, and the deadline of the margin call passes. */
    static List<String> crash() {
        return List.of(
                "open-day date=" + CRASH_DATE,
                "price series=S50M26 settle=810",
                "price series=S50M26C925 settle=9",
                "intraday-call id=1 member=OMEGA",
                "clock");
    }

    static List<String> defaultManagement() {
        return List.of(
                "declare-default id=1 member=OMEGA",
                "accept-port id=1 account=BETA-NEW defaulter=OMEGA",
                "port id=1 from=OMEGA-C to=BETA-NEW",
                "auction id=A1 account=OMEGA-H",
                "bid id=1 auction=A1 account=ALPHA-H amount=6000000",
                "bid id=2 auction=A1 account=GAMMA-H amount=4000000",
                "award id=1 auction=A1",
                "close-day date=" + CRASH_DATE,
                "waterfall id=1 member=OMEGA");
    }
}
