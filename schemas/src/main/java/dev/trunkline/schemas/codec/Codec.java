package dev.trunkline.schemas.codec;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.schemas.frozen.FrozenSchemas;
import dev.trunkline.schemas.frozen.OldestVersionEncoder;
import dev.trunkline.schemas.frozen.TrustedRecords;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.message.BadHeaderException;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.MissingSchemaException;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * One record type in Avro's single-object encoding, which names the writer's schema by its fingerprint. It reads every
 * version, and writes the oldest that holds the record. Thread-safe.
 */
public final class Codec<T extends SpecificRecord> implements Serde<T> {
    private static final SpecificData MODEL = new SpecificData(Codec.class.getClassLoader());

    static {
        MODEL.addLogicalTypeConversion(new TimeConversions.TimestampMillisConversion());
        TrustedRecords.declare();
    }

    private final Schema schema;
    private final String name;
    private final BinaryMessageEncoder<T> encoder;
    private final BinaryMessageDecoder<T> decoder;

    public Codec(Class<T> type) {
        this.schema = MODEL.getSchema(type);
        this.name = schema.getName();
        this.encoder = new OldestVersionEncoder<>(MODEL, schema);
        this.decoder = new BinaryMessageDecoder<>(MODEL, schema, FrozenSchemas.storeFor(schema));
    }

    public byte[] encode(T value) {
        return encode(value, 1024);
    }

    /** Encodes a large record without growing a buffer step by step. */
    byte[] encode(T value, int expectedBytes) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(expectedBytes);
        try {
            encoder.encode(value, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] encoded = bytes.toByteArray();
        SchemaVersions.noteEncoded(value, encoded);
        return encoded;
    }

    /** Decodes a record, or throws a {@link BadInputException} that says what is wrong with the bytes. */
    public T decode(byte @Nullable [] bytes) {
        if (bytes == null) {
            throw undecodable("it has no value");
        }
        return explained(() -> decoder.decode(bytes));
    }

    /** The same for Avro's binary encoding from an offset on, in any schema of this type's name that resolves to it. */
    public T decode(Schema writer, byte[] bytes, int offset) {
        if (!writer.getFullName().equals(schema.getFullName())) {
            throw undecodable("its schema is " + writer.getFullName() + ", not " + schema.getFullName());
        }
        return explained(() -> new SpecificDatumReader<T>(writer, schema, MODEL)
                .read(null, DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null)));
    }

    /** Every schema that it may write with, oldest first. */
    public List<Schema> versions() {
        return Stream.concat(FrozenSchemas.versionsOf(schema.getFullName()), Stream.of(schema))
                .toList();
    }

    private interface Reading<T> {
        T read() throws IOException;
    }

    private T explained(Reading<T> reading) {
        try {
            return reading.read();
        } catch (BadHeaderException e) {
            throw undecodable("it is not in Avro's single-object encoding");
        } catch (MissingSchemaException e) {
            throw undecodable("it was written with an unknown schema (" + e.getMessage() + ")");
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw undecodable("it is damaged or cut short (" + e + ")");
        } catch (OutOfMemoryError e) {
            throw undecodable("it claims to hold more than fits in memory");
        }
    }

    private BadInputException undecodable(String cause) {
        return new BadInputException("cannot decode the " + name + " record: " + cause);
    }

    @Override
    public Serializer<T> serializer() {
        return (topic, value) -> encode(value);
    }

    @Override
    public Deserializer<T> deserializer() {
        return (topic, bytes) -> decode(bytes);
    }
}
