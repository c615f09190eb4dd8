package dev.trunkline.kafka;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.schemas.avro.Blob;

/** Exchanges content for a reference that a record can carry, and back. */
public interface Blobs {
    Blob write(byte[] content);

    /** Returns the content, or throws a {@link BadInputException} if part of it is missing or corrupt. */
    byte[] read(Blob blob);
}
