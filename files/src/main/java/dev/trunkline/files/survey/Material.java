package dev.trunkline.files.survey;

import java.util.Locale;

/** What the bill of a fibre design counts, each under one of the objective's cost lines. */
public enum Material {
    TRENCH("trench", "trench", Unit.METRES, ""),
    DROP_TRENCH("drop trench", "trench", Unit.METRES, ""),
    REUSED_DUCT("reused duct", "trench", Unit.METRES, ""),
    FEEDER_CABLE("feeder cable", "feeder", Unit.METRES, "%d fibres"),
    DISTRIBUTION_CABLE("distribution cable", "distribution", Unit.METRES, "%d fibres"),
    DROP_CABLE("drop cable", "drops", Unit.METRES, ""),
    CABINET("cabinet", "cabinets", Unit.PIECES, "%d ports"),
    SPLITTER("splitter", "splitters", Unit.PIECES, "1:%d"),
    OFFICE_PORT("office port", "splitters", Unit.PIECES, ""),
    TERMINAL("terminal", "terminals", Unit.PIECES, "%d ports"),
    CLOSURE("closure", "closures", Unit.PIECES, "");

    private enum Unit {
        METRES,
        PIECES
    }

    private final String label;
    private final String line;
    private final Unit unit;
    private final String sizePattern;

    Material(String label, String line, Unit unit, String sizePattern) {
        this.label = label;
        this.line = line;
        this.unit = unit;
        this.sizePattern = sizePattern;
    }

    public String label() {
        return label;
    }

    /** The name of its cost line. */
    public String line() {
        return line;
    }

    public String unit() {
        return unit.name().toLowerCase(Locale.ROOT);
    }

    public boolean isByTheMetre() {
        return unit == Unit.METRES;
    }

    /** For people, such as "terminal, 8 ports". */
    public String describe(int size) {
        return sizePattern.isEmpty() ? label : label + ", " + String.format(Locale.ROOT, sizePattern, size);
    }
}
