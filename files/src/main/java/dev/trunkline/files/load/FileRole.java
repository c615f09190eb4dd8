package dev.trunkline.files.load;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a file holds of an instance. The first file of a map or of tables, in this order, names its plan. */
public enum FileRole {
    /** All of it, in any format that {@link dev.trunkline.files.read.InstanceReader} reads. */
    INSTANCE,
    STREETS,
    PREMISES,
    OFFICES,
    OBSTACLES,
    EDGES,
    NODES;

    public static Optional<FileRole> labelled(String label) {
        return Arrays.stream(values())
                .filter(role -> role.label().equals(label))
                .findFirst();
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
