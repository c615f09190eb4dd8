package dev.trunkline.files.mip;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.directed.DirectedSteiner;
import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.SolveOptions;
import java.io.IOException;
import java.io.Writer;

/** An instance as an integer program whose least value is the instance's optimum. */
public abstract sealed class IntegerProgram permits CableTrenchProgram, DirectedProgram, FibreProgram {
    IntegerProgram() {}

    /**
     * Takes a well-formed instance.
     *
     * @throws BadInputException if its problem has no program, or it is too large for one
     * @throws InfeasibleException if no tree can satisfy it
     */
    public static IntegerProgram of(Instance instance) {
        ProblemKind kind = instance.problem();
        if (kind != CableTrenchKind.CABLE_TRENCH && kind != DirectedKind.DIRECTED && kind != FibreKind.FIBRE) {
            throw new BadInputException("there is no integer program for a " + kind.label()
                    + " problem, only for fibre, cable-trench and directed ones");
        }
        if (kind != FibreKind.FIBRE && Constraints.of(instance.terms()).any()) {
            throw new BadInputException("the integer program for a " + kind.label()
                    + " problem has no budget, coverage or reach; leave them out");
        }
        Problems.checked(instance, SolveOptions.of(SolveOptions.AUTO));
        if (kind == FibreKind.FIBRE) {
            return new FibreProgram(instance);
        }
        return kind == DirectedKind.DIRECTED
                ? new DirectedProgram(DirectedSteiner.asArcs(instance))
                : new CableTrenchProgram(instance);
    }

    /** The program's name, which is that in its paper if it has one. */
    public abstract String name();

    /** Streams the program as free-format MPS. */
    public final void write(Writer target) throws IOException {
        Mps mps = new Mps(target, name());
        writeRows(mps);
        mps.beginColumns();
        writeColumns(mps);
        mps.finish();
    }

    abstract void writeRows(Mps mps) throws IOException;

    abstract void writeColumns(Mps mps) throws IOException;
}
