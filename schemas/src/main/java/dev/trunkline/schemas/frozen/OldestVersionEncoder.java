package dev.trunkline.schemas.frozen;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;

/**
 * Writes each record in the oldest version that holds its content. Older readers can then read all that they could
 * have written, and equal content has the same bytes and hash in every release. Thread-safe.
 */
public final class OldestVersionEncoder<T> extends BinaryMessageEncoder<T> {
    private final GenericData model;
    private final Schema today;

    /** Found at the first write, so that a command's start pays only for the types that it writes. */
    private volatile List<Form> formsOldestFirst = List.of();

    private record Form(Downgrade downgrade, BinaryMessageEncoder<Object> encoder) {}

    public OldestVersionEncoder(GenericData model, Schema today) {
        super(model, today);
        this.model = model;
        this.today = today;
    }

    @Override
    public ByteBuffer encode(T value) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        encode(value, out);
        return ByteBuffer.wrap(out.toByteArray());
    }

    @Override
    public void encode(T value, OutputStream out) throws IOException {
        for (Form form : forms()) {
            Object shaped = form.downgrade().apply(value);
            if (shaped != Downgrade.DOES_NOT_FIT) {
                form.encoder().encode(shaped, out);
                return;
            }
        }
    }

    /** The last is today's schema, which every value fits. */
    private List<Form> forms() {
        if (formsOldestFirst.isEmpty()) {
            formsOldestFirst = Stream.concat(FrozenSchemas.versionsOf(today.getFullName()), Stream.of(today))
                    .map(form ->
                            new Form(Downgrade.between(today, form, model), new BinaryMessageEncoder<>(model, form)))
                    .toList();
        }
        return formsOldestFirst;
    }
}
