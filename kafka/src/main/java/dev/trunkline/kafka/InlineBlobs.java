package dev.trunkline.kafka;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.schemas.avro.Blob;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.kafka.common.utils.Utils;

/** Blobs whose references hold their content, and which therefore need no broker. */
public final class InlineBlobs implements Blobs {
    @Override
    public Blob write(byte[] content) {
        return new Blob(BlobStore.sha256(content), (long) content.length, ByteBuffer.wrap(content), null, 0, List.of());
    }

    @Override
    public byte[] read(Blob blob) {
        if (blob.getContent() == null) {
            throw new BadInputException("blob " + blob.getSha256() + " is not inline");
        }
        return BlobStore.checked(blob, Utils.toArray(blob.getContent()));
    }
}
