package io.novate.engine.delivery;

import io.novate.codecs.sbe.VaultFeesDecoder;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Fixed;
import java.util.stream.LongStream;

/** A product's fees for one contract's worth of goods, in minor units (Gold-D 10). Each is zero until it is set. */
public record VaultFees(
        long deposit,
        long withdrawal,
        long transfer,
        long storage,
        long overdueStorage,
        long delivery,
        long management) {
    static final VaultFees NONE = new VaultFees(0, 0, 0, 0, 0, 0, 0);

    public static VaultFees of(VaultFeesDecoder given, int decimals) {
        return new VaultFees(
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

    static VaultFees read(StateReader in) {
        return new VaultFees(in.number(), in.number(), in.number(), in.number(), in.number(), in.number(), in.number());
    }
}
