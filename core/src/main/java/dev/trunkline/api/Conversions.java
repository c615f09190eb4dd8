package dev.trunkline.api;

import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.solve.SolveOptions;
import java.util.List;

/** The {@link ApiBridge}, which finds this class by its name. */
final class Conversions extends ApiBridge {
    @Override
    public Network network(Instance checked) {
        return new Network(checked);
    }

    @Override
    public Instance instance(Network network) {
        return network.instance();
    }

    @Override
    public Terms terms(Equipment equipment) {
        return equipment.terms();
    }

    @Override
    public SolveOptions options(Options options) {
        return options.toSolveOptions();
    }

    @Override
    public Design design(VerifiedDesign design) {
        return new Design(design);
    }

    @Override
    public Frontier frontier(List<VerifiedDesign> points) {
        return new Frontier(points);
    }

    @Override
    public Rollout rollout(List<VerifiedDesign> phases) {
        return new Rollout(phases);
    }

    @Override
    public VerifiedDesign verified(Design design) {
        return design.verified();
    }

    @Override
    public InfeasibleNetworkException infeasible(RuntimeException cause) {
        return new InfeasibleNetworkException(cause);
    }

    @Override
    public DesignNotFoundException notFound(RuntimeException cause) {
        return new DesignNotFoundException(cause);
    }
}
