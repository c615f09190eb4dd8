package dev.trunkline.core.cabletrench.model;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import java.util.List;

/** The name and the terms of the cable-trench problem. */
public enum CableTrenchKind implements ProblemKind {
    CABLE_TRENCH;

    public static final Term TRENCH_COST = Term.amount("trenchCost", 1, "Cable-trench: the factor on edge costs.");
    public static final Term CABLE_COST = Term.amount("cableCost", 1, "Cable-trench: the factor on cable lengths.");

    public static final Term CABLE_PER_HOME =
            Term.flag("cablePerHome", "Cable-trench: lay a cable for each home, not one for each served node.");

    /** The cables that end at a node if it is served: one or, with {@link #CABLE_PER_HOME}, one for each of its homes. */
    public static double cablesTo(Instance instance, int node) {
        Nodes nodes = instance.nodes();
        return nodes.hasGivenHomes(node) && instance.terms().isOn(CABLE_PER_HOME) ? nodes.homes(node) : 1;
    }

    public static Terms of(double trenchCost, double cableCost) {
        return Terms.of(CABLE_TRENCH).with(TRENCH_COST, trenchCost).with(CABLE_COST, cableCost);
    }

    @Override
    public List<Term> terms() {
        return Constraints.after(TRENCH_COST, CABLE_COST, CABLE_PER_HOME);
    }

    @Override
    public double trenchFactor(Terms terms) {
        return terms.number(TRENCH_COST);
    }

    @Override
    public double cableFactor(Terms terms) {
        return terms.number(CABLE_COST);
    }

    @Override
    public String label() {
        return "cable-trench";
    }
}
