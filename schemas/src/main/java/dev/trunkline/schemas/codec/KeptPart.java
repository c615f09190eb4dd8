package dev.trunkline.schemas.codec;

import dev.trunkline.schemas.avro.Kept;

/** The parts of a plan on the compacted topic. Each has a key of its own, so that writing one needs none of the others. */
public enum KeptPart {
    /** The newest revision, with its failure if it has one. */
    REVISION(""),
    /** The newest final design. */
    FINAL("\tfinal"),
    /** The newest design, while that is not final. */
    DESIGN("\tdesign"),
    /** The last deletion. It stays, since records that it voids may outlast it on the other topics. */
    DELETION("\tdeleted");

    private final String suffix;

    KeptPart(String suffix) {
        this.suffix = suffix;
    }

    public String keyFor(String plan) {
        return plan + suffix;
    }

    public static KeptPart of(Kept kept) {
        if (kept.getDesign() != null) {
            return kept.getDesign().getFinal$() ? FINAL : DESIGN;
        }
        return kept.getRevision().getDeleted() ? DELETION : REVISION;
    }

    /** The plan of a key on any topic. No plan's name holds a tab. */
    public static String planOf(String key) {
        int tab = key.indexOf('\t');
        return tab < 0 ? key : key.substring(0, tab);
    }
}
