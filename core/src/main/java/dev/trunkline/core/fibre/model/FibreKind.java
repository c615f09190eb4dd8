package dev.trunkline.core.fibre.model;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Installation;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Term;
import java.util.List;

/** The name, the terms and the layers of the fibre problem. */
public enum FibreKind implements ProblemKind {
    FIBRE;

    public static final Term EQUIPMENT = Term.group(
            "equipment",
            "Fibre: the catalogue of sizes and prices, in JSON or CSV. Default: illustrative prices.",
            CatalogueFields::checked);

    /** The places of a solution's layers. */
    public static final int CABINETS = 0;

    public static final int TERMINALS = 1;
    public static final int PREMISES = 2;

    @Override
    public String label() {
        return "fibre";
    }

    @Override
    public List<Term> terms() {
        return Constraints.after(EQUIPMENT);
    }

    @Override
    public List<String> layers() {
        return List.of("cabinets", "terminals", "premises");
    }

    @Override
    public List<Installation> installations(Instance instance, Solution solution) {
        return Installations.of(instance, solution);
    }

    @Override
    public boolean hasPhysicalLimits() {
        return true;
    }
}
