package dev.trunkline.files.read;

/** What a map's file is read for, by which a layer can be chosen where the file has several. */
public enum Subject {
    ANYTHING,
    STREETS,
    /** Streets, on a map that has no file of premises. */
    STREETS_AND_PREMISES,
    /** Premises or offices. */
    SITES
}
