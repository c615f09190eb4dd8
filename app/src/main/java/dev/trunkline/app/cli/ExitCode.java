package dev.trunkline.app.cli;

/** What a command tells the shell. */
final class ExitCode {
    static final int DONE = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;
    static final int INFEASIBLE = 3;
    static final int INVALID_DESIGN = 4;
    static final int NO_DESIGN_FOUND = 5;

    private ExitCode() {}
}
