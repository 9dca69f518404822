package io.novate.risk.span;

/** The positions that a translation is for, which decide what is worth a warning. */
interface PositionScope {
    /** For an import: any position in anything. */
    PositionScope ANY = new PositionScope() {
        @Override
        public boolean isLong(Contract contract) {
            return true;
        }

        @Override
        public boolean isShort(Contract contract) {
            return true;
        }
    };

    boolean isLong(Contract contract);

    boolean isShort(Contract contract);

    default boolean holds(Contract contract) {
        return isLong(contract) || isShort(contract);
    }
}
