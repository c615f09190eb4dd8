package dev.trunkline.kafka.topics;

/** One way in which the cluster's topics are not as needed. The message names the topic, the setting and the remedy. */
public record Difference(Severity severity, String message) {
    public enum Severity {
        /** The pipeline works. */
        WARNING,
        /** Records would be lost. No stage starts and no request is sent, but work in hand goes on. */
        LOSS,
        /** Records would reach the wrong reader, so the stages stop. */
        MISROUTING
    }

    public boolean isRefused() {
        return severity != Severity.WARNING;
    }
}
