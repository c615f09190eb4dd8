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
    private final List<String> bounds = new ArrayList<>();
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

    void row(String name, Sense sense, double rightHandSide) throws IOException {
        out.write(" " + sense.code + "  " + name + "\n");
        if (rightHandSide != 0) {
            rightHandSides.add("    RHS  " + name + "  " + plain(rightHandSide) + "\n");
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
        whole(name, cost, 1);
    }

    /** Begins a whole number from zero to a bound, without which some readers would take it for binary. */
    void whole(String name, double cost, long most) throws IOException {
        begin(name, cost, true);
        bounds.add(" UP BOUND  " + name + "  " + most + "\n");
    }

    /** Gives the present variable a coefficient in a row. */
    void entry(String row, double coefficient) throws IOException {
        out.write("    " + column + "  " + row + "  " + plain(coefficient) + "\n");
    }

    void finish() throws IOException {
        markIntegers(false);
        out.write("RHS\n");
        for (String line : rightHandSides) {
            out.write(line);
        }
        out.write("BOUNDS\n");
        for (String line : bounds) {
            out.write(line);
        }
        out.write("ENDATA\n");
    }

    private void begin(String name, double cost, boolean isInteger) throws IOException {
        markIntegers(isInteger);
        column = name;
        out.write("    " + name + "  " + OBJECTIVE + "  " + cost + "\n");
    }

    private static String plain(double number) {
        return number == (long) number ? Long.toString((long) number) : Double.toString(number);
    }

    private void markIntegers(boolean on) throws IOException {
        if (on != inIntegers) {
            out.write("    MARKER  'MARKER'  '" + (on ? "INTORG" : "INTEND") + "'\n");
            inIntegers = on;
        }
    }
}
