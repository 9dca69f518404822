package io.novate.risk.span;

/** The positions that a translation is for. Only features that affect these positions cause a warning. */
interface PositionScope {
    /** The scope of an import, after which any contract may be held long or short. */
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
