package dev.trunkline.app.cli;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Closes what a command has opened, newest first, when the command ends or the process is told to stop. */
final class OpenResources implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OpenResources.class);

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(250);

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final Thread hook = new Thread(this::shutDown, "trunkline-shutdown");
    private volatile boolean shuttingDown;
    private boolean closed;

    OpenResources() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Opens a resource. A Ctrl-C in the meantime waits for it, so that nothing is left half made. */
    synchronized <T extends AutoCloseable> T open(Supplier<T> resource) {
        if (closed || shuttingDown) {
            throw new CommandFailure(ExitCode.FAILURE, "stopped");
        }
        T value = resource.get();
        opened.push(value);
        return value;
    }

    /** After Ctrl-C, never returns: what fails then is not news, and the process is about to end. */
    void holdIfShuttingDown() {
        while (shuttingDown) {
            LockSupport.park();
        }
    }

    /** Blocks until the process is stopped or the thread is interrupted. */
    void awaitStop() {
        awaitStop(Optional::empty);
    }

    /** The same, but fails as soon as it is told of a cause. */
    void awaitStop(Supplier<Optional<String>> failure) {
        while (!Thread.interrupted()) {
            failure.get().ifPresent(cause -> {
                throw new CommandFailure(ExitCode.FAILURE, cause);
            });
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
        }
    }

    private void shutDown() {
        shuttingDown = true;
        closeAll();
    }

    private synchronized void closeAll() {
        closed = true;
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                LOG.warn("Cannot stop cleanly: {}", e.toString());
            }
        }
    }

    @Override
    public void close() {
        closeAll();
        holdIfShuttingDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ignored) {
            // The process is already stopping.
        }
    }
}
