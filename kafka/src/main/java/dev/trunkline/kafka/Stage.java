package dev.trunkline.kafka;

import java.util.concurrent.CompletableFuture;

/** A running part of the pipeline. */
public interface Stage extends AutoCloseable {
    /** Completes when the stage has joined its group and takes work. */
    CompletableFuture<Void> ready();

    /** False once it has failed in a way that only a restart mends. */
    boolean isAlive();

    /** Stops it. What it had not finished goes to another instance, or waits for the next. */
    @Override
    void close();
}
