package dev.trunkline.files.map;

import dev.trunkline.files.read.Source;
import java.util.List;

/**
 * The files of a map. Any list may be empty, but not both of the first two. With no premises, the buildings in the
 * streets' files stand for them.
 */
public record MapFiles(List<Source> streets, List<Source> premises, List<Source> offices, List<Source> obstacles) {
    public MapFiles(List<Source> streets, List<Source> premises, List<Source> offices) {
        this(streets, premises, offices, List.of());
    }
}
