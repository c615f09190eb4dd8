package dev.trunkline.benchmarks.cluster;

import java.time.Duration;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.utils.Utils;

/** The state of one member's links to all the others. Thread-safe. */
public final class Links {
    private static final Duration SLOW_DELAY = Duration.ofMillis(150);

    /** What becomes of the bytes that go one way. */
    public enum Flow {
        FREE,
        SLOW,
        /** As on a cut cable, neither end is told, and TCP delivers the bytes if it is mended. */
        HELD
    }

    private Flow in = Flow.FREE;
    private Flow out = Flow.FREE;

    public synchronized void set(Flow inward, Flow outward) {
        in = inward;
        out = outward;
        notifyAll();
    }

    public void mend() {
        set(Flow.FREE, Flow.FREE);
    }

    /** Returns when bytes that this member has sent may reach the other. A broker always reaches itself. */
    void awaitPassageTo(Links receiver) {
        if (receiver != this) {
            pass(() -> out);
            receiver.pass(() -> receiver.in);
        }
    }

    private void pass(Supplier<Flow> flow) {
        if (awaitOpen(flow) == Flow.SLOW) {
            Utils.sleep(SLOW_DELAY.toMillis());
        }
    }

    private synchronized Flow awaitOpen(Supplier<Flow> flow) {
        try {
            while (flow.get() == Flow.HELD) {
                wait();
            }
            return flow.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
