package dev.trunkline.kafka.framing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The two frames around Avro's binary encoding. A record that Trunkline gives Confluent's frame keeps the fingerprint
 * of the other in a header, so that Trunkline reads its own records without a registry.
 */
final class Frames {
    static final int CONFLUENT_BYTES = 1 + Integer.BYTES;

    private static final int SINGLE_OBJECT_BYTES = Short.BYTES + Long.BYTES;
    private static final short SINGLE_OBJECT_MARKER = 0x01C3;
    private static final String HEADER = "trunkline-schema";
    /** With the id, since an application may pass the header on to a record of another schema. */
    private static final Pattern ID_AND_FINGERPRINT = Pattern.compile("([0-9]{1,10}):([0-9a-f]{16})");

    private Frames() {}

    static boolean isConfluent(byte @Nullable [] value) {
        return value != null && value.length >= CONFLUENT_BYTES && value[0] == 0;
    }

    static int idOf(byte[] confluent) {
        return ByteBuffer.wrap(confluent).getInt(1);
    }

    /** Zero for bytes of any other kind. */
    static long fingerprintOf(byte[] singleObject) {
        ByteBuffer bytes = ByteBuffer.wrap(singleObject).order(ByteOrder.LITTLE_ENDIAN);
        return singleObject.length >= SINGLE_OBJECT_BYTES && bytes.getShort() == SINGLE_OBJECT_MARKER
                ? bytes.getLong()
                : 0;
    }

    static byte[] toConfluent(byte[] singleObject, int id, Headers headers) {
        String note = id + ":" + HexFormat.of().toHexDigits(fingerprintOf(singleObject));
        headers.add(HEADER, note.getBytes(StandardCharsets.US_ASCII));
        int length = singleObject.length - SINGLE_OBJECT_BYTES;
        return ByteBuffer.allocate(CONFLUENT_BYTES + length)
                .put((byte) 0)
                .putInt(id)
                .put(singleObject, SINGLE_OBJECT_BYTES, length)
                .array();
    }

    /** Undoes {@link #toConfluent}, and leaves every other record as it is. */
    static byte[] restore(byte[] value, Headers headers) {
        Header header = isConfluent(value) ? headers.lastHeader(HEADER) : null;
        if (header == null || header.value() == null) {
            return value;
        }
        Matcher note = ID_AND_FINGERPRINT.matcher(new String(header.value(), StandardCharsets.US_ASCII));
        if (!note.matches() || Long.parseLong(note.group(1)) != idOf(value)) {
            return value;
        }
        // Streams would copy it to the changelogs.
        headers.remove(HEADER);
        int length = value.length - CONFLUENT_BYTES;
        return ByteBuffer.allocate(SINGLE_OBJECT_BYTES + length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort(SINGLE_OBJECT_MARKER)
                .putLong(HexFormat.fromHexDigitsToLong(note.group(2)))
                .put(value, CONFLUENT_BYTES, length)
                .array();
    }
}
