package dev.trunkline.files.picture;

import java.util.List;

/** The picture's colours. */
final class Palette {
    static final String PAPER = "#ffffff";
    static final String GROUND = "#f5f4ef";
    static final String STREET = "#d3d1c9";
    static final String INK = "#17212b";
    static final String FAINT_INK = "#5f6b76";
    static final String DUCT = "#12a089";
    static final String DROP = "#8fb0d6";
    static final String SERVED = "#2f5f9b";
    static final String UNSERVED = "#e08a12";
    static final String FAR = "#8a4fbf";
    static final String FAULT = "#d3302f";

    /** One for each office's trenches, in turn. */
    static final List<String> TRENCHES = List.of("#1763c6", "#b0408f", "#6b7f1a", "#8a5a2b", "#3d3d8f");

    static final String FEEDER = "#17212b";
    static final String DUCT_BED = "#9fdccf";

    /** One for each shade of a cabinet's area. None is near the colours that mark unserved homes. */
    static final List<String> CABINETS =
            List.of("#1763c6", "#c23b82", "#2e8b47", "#7a4fc9", "#0b8fa8", "#a5622a", "#7f8a12", "#44598c");

    private Palette() {}
}
