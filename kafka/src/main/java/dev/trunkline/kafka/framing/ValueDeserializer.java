package dev.trunkline.kafka.framing;

import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Gives every value that Trunkline wrote in the single-object encoding, however it is framed. It cannot fail. */
public final class ValueDeserializer implements Deserializer<byte[]> {
    @Override
    public byte[] deserialize(String topic, byte[] value) {
        return value;
    }

    @Override
    public byte @Nullable [] deserialize(String topic, Headers headers, byte @Nullable [] value) {
        return value == null ? null : Frames.restore(value, headers);
    }
}
