package dev.trunkline.client;

import dev.trunkline.core.model.Instance;
import dev.trunkline.schemas.avro.Design;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Picks the answer to one request out of the records that follow it. Topics are read side by side, in any order. */
interface Wait {
    /** Throws a {@link RejectedException} if the record alone shows that no final design will come. */
    void take(SpecificRecord record);

    /** The newest design that answers the request. A final one stays. */
    @Nullable
    Design design();

    /** The instance of the final design, or null until both are known. */
    @Nullable
    Instance solvedInstance();

    /** Why no final design will come, unless it has been written already and is still unread. */
    default @Nullable RejectedException ending() {
        return null;
    }
}
