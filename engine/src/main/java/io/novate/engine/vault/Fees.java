package io.novate.engine.vault;

import io.novate.codecs.sbe.VaultFeesDecoder;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Fixed;
import java.util.stream.LongStream;

/** A product's fees for one contract's worth of goods, in minor units (Gold-D 10). Each is zero until it is set. */
public record Fees(
        long deposit,
        long withdrawal,
        long transfer,
        long storage,
        long overdueStorage,
        long delivery,
        long management) {
    static final Fees NONE = new Fees(0, 0, 0, 0, 0, 0, 0);

    static Fees of(VaultFeesDecoder given, int decimals) {
        return new Fees(
                Fixed.charge(given.deposit(), decimals, "deposit"),
                Fixed.charge(given.withdrawal(), decimals, "withdrawal"),
                Fixed.charge(given.transfer(), decimals, "transfer"),
                Fixed.charge(given.storage(), decimals, "storage"),
                Fixed.charge(given.overdueStorage(), decimals, "overdue-storage"),
                Fixed.charge(given.delivery(), decimals, "delivery"),
                Fixed.charge(given.management(), decimals, "management"));
    }

    void write(StateWriter out) {
        LongStream.of(deposit, withdrawal, transfer, storage, overdueStorage, delivery, management)
                .forEach(out::number);
    }

    static Fees read(StateReader in) {
        return new Fees(in.number(), in.number(), in.number(), in.number(), in.number(), in.number(), in.number());
    }
}
