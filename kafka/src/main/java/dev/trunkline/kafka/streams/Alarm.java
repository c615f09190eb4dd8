package dev.trunkline.kafka.streams;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/** A punctuation that fires once. Each punctuation costs a commit, so a periodic one would keep an idle broker busy. */
final class Alarm {
    private final ProcessorContext<?, ?> context;
    private final BackgroundWork background;
    private final Runnable action;
    private @Nullable Cancellable scheduled;
    private long dueMillis = Long.MAX_VALUE;

    Alarm(ProcessorContext<?, ?> context, BackgroundWork background, Runnable action) {
        this.background = background;
        this.context = context;
        this.action = action;
    }

    /** Makes sure that the action runs at this time or earlier. */
    void ringBy(long epochMillis) {
        if (epochMillis < dueMillis) {
            cancel();
            dueMillis = epochMillis;
            background.expect(this, epochMillis);
            Duration delay = Duration.ofMillis(Math.max(1, epochMillis - System.currentTimeMillis()));
            scheduled = context.schedule(delay, PunctuationType.WALL_CLOCK_TIME, now -> ring());
        }
    }

    private void ring() {
        cancel();
        action.run();
    }

    void cancel() {
        background.forget(this);
        if (scheduled != null) {
            scheduled.cancel();
        }
        scheduled = null;
        dueMillis = Long.MAX_VALUE;
    }
}
