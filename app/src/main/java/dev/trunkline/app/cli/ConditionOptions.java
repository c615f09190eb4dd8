package dev.trunkline.app.cli;

import dev.trunkline.client.Safeguards;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that keeps a request from overwriting what another client has written. */
final class ConditionOptions {
    @Option(
            names = "--if-revision",
            paramLabel = "N",
            description = "Only if the plan is still at revision N or, for 0, does not exist.")
    private @Nullable Long revision;

    boolean isGiven() {
        return revision != null;
    }

    Safeguards safeguards() {
        return revision == null ? Safeguards.NONE : Safeguards.NONE.at(revision);
    }
}
