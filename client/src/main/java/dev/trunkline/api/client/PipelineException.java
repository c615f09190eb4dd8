package dev.trunkline.api.client;

/**
 * The pipeline cannot be reached or used, or has not answered in time. A request that ends in this may still take
 * effect. If the calling thread was interrupted, its interrupt flag is set.
 */
public final class PipelineException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    PipelineException(String message, Throwable cause) {
        super(message, cause);
    }
}
