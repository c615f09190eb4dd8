package dev.trunkline.files.mip;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes a program to be minimised as free-format MPS: first all rows, then one column after another. */
final class Mps {
    private static final String OBJECTIVE = "cost";

    private final Writer out;
    private final List<String> rightHandSides = new ArrayList<>();
    private final List<String> binaries = new ArrayList<>();
    private String column = "";
    private boolean inIntegers;

    enum Sense {
        EQUAL("E"),
        AT_LEAST("G"),
        AT_MOST("L");

        private final String code;

        Sense(String code) {
            this.code = code;
        }
    }

    Mps(Writer out, String name) throws IOException {
        this.out = out;
        out.write("NAME " + name + "\nROWS\n N  " + OBJECTIVE + "\n");
    }

    void row(String name, Sense sense, long rightHandSide) throws IOException {
        out.write(" " + sense.code + "  " + name + "\n");
        if (rightHandSide != 0) {
            rightHandSides.add("    RHS  " + name + "  " + rightHandSide + "\n");
        }
    }

    void beginColumns() throws IOException {
        out.write("COLUMNS\n");
    }

    /** Begins a variable that is not negative. */
    void continuous(String name, double cost) throws IOException {
        begin(name, cost, false);
    }

    void binary(String name, double cost) throws IOException {
        begin(name, cost, true);
        binaries.add(name);
    }

    /** Gives the present variable a coefficient in a row. */
    void entry(String row, long coefficient) throws IOException {
        out.write("    " + column + "  " + row + "  " + coefficient + "\n");
    }

    void finish() throws IOException {
        markIntegers(false);
        out.write("RHS\n");
        for (String line : rightHandSides) {
            out.write(line);
        }
        out.write("BOUNDS\n");
        for (String name : binaries) {
            out.write(" UP BOUND  " + name + "  1\n");
        }
        out.write("ENDATA\n");
    }

    private void begin(String name, double cost, boolean isInteger) throws IOException {
        markIntegers(isInteger);
        column = name;
        out.write("    " + name + "  " + OBJECTIVE + "  " + cost + "\n");
    }

    private void markIntegers(boolean on) throws IOException {
        if (on != inIntegers) {
            out.write("    MARKER  'MARKER'  '" + (on ? "INTORG" : "INTEND") + "'\n");
            inIntegers = on;
        }
    }
}
