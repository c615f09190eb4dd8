package dev.trunkline.schemas.frozen;

import dev.trunkline.schemas.avro.Request;
import org.apache.avro.util.ClassSecurityValidator;

/** Avro instantiates only the generated classes that are declared trusted. Each record declares them all as it loads. */
public final class TrustedRecords {
    static {
        String records = Request.class.getPackageName();
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                type -> type.getPackageName().equals(records)));
    }

    private TrustedRecords() {}

    /** Loading this class does the work, once. */
    public static void declare() {}
}
