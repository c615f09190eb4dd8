package dev.trunkline.client.history;

import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Rejection;
import java.util.Optional;
import java.util.function.Supplier;

/** What a search for a design comes to. */
public sealed interface DesignLookup {
    /** The design may have to be fetched, and retention may have removed it. */
    record Found(Supplier<Optional<Design>> design) implements DesignLookup {}

    /** The request was refused, or its revision failed, and no later one will give a design. */
    record Rejected(Rejection rejection) implements DesignLookup {}

    record Cancelled(long revision) implements DesignLookup {}

    record Deleted(long revision) implements DesignLookup {}

    /** There is no such design, though one may come. */
    record NotYet() implements DesignLookup {}
}
