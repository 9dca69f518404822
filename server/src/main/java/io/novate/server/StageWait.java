package io.novate.server;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.WaitStrategy;
import java.util.concurrent.locks.LockSupport;

/**
 * Parks a stage until the one before it has something for it. The Disruptor's blocking strategy spins in a dependent
 * stage, which would burn a core through every flush. Each stage wakes the next itself.
 */
final class StageWait implements WaitStrategy {
    private final boolean spin;

    StageWait(boolean spin) {
        this.spin = spin;
    }

    @Override
    public long waitFor(long sequence, Sequence cursor, Sequence dependent, SequenceBarrier barrier)
            throws AlertException {
        long available;
        while ((available = dependent.get()) < sequence) {
            barrier.checkAlert();
            if (spin) {
                Thread.onSpinWait();
            } else {
                LockSupport.park(this);
            }
        }
        return available;
    }

    @Override
    public void signalAllWhenBlocking() {
        // The pipeline wakes only the thread that has work.
    }
}
