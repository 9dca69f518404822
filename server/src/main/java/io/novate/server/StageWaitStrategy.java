package io.novate.server;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.WaitStrategy;
import java.util.concurrent.locks.LockSupport;

/**
 * Parks a stage until the previous stage releases a slot and wakes it. The Disruptor's blocking strategy is not used
 * because it spins in a dependent stage, which would occupy a core during every flush.
 */
final class StageWaitStrategy implements WaitStrategy {
    private final boolean spin;

    StageWaitStrategy(boolean spin) {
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
        // Nothing to signal here: the pipeline itself wakes only the thread that has work.
    }
}
