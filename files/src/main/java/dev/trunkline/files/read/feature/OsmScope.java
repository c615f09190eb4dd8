package dev.trunkline.files.read.feature;

/** How much of an OpenStreetMap file is read. */
public enum OsmScope {
    /** Highways and buildings alone, with a relation's hull for its outline. A download's remarks are passed over. */
    HIGHWAYS_AND_BUILDINGS,
    /** Also squares, ferries, water, railways and address points. Each element counts once, however often it is listed. */
    ALL
}
