package dev.trunkline.bridge;

import dev.trunkline.api.Design;
import dev.trunkline.api.DesignNotFoundException;
import dev.trunkline.api.Equipment;
import dev.trunkline.api.Frontier;
import dev.trunkline.api.InfeasibleNetworkException;
import dev.trunkline.api.Network;
import dev.trunkline.api.Options;
import dev.trunkline.api.Rollout;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.solve.SolveOptions;
import java.lang.reflect.Constructor;
import java.util.List;

/** Converts between the Java API's types and the internal ones. Their own conversions are hidden from users. */
public abstract class ApiBridge {
    private static final ApiBridge INSTANCE = load();

    protected ApiBridge() {}

    public static ApiBridge get() {
        return INSTANCE;
    }

    public abstract Network network(Instance checked);

    public abstract Instance instance(Network network);

    public abstract Terms terms(Equipment equipment);

    public abstract SolveOptions options(Options options);

    public abstract Design design(VerifiedDesign design);

    public abstract Frontier frontier(List<VerifiedDesign> points);

    public abstract Rollout rollout(List<VerifiedDesign> phases);

    public abstract VerifiedDesign verified(Design design);

    public abstract InfeasibleNetworkException infeasible(RuntimeException cause);

    public abstract DesignNotFoundException notFound(RuntimeException cause);

    private static ApiBridge load() {
        try {
            Constructor<? extends ApiBridge> hidden = Class.forName("dev.trunkline.api.Conversions")
                    .asSubclass(ApiBridge.class)
                    .getDeclaredConstructor();
            hidden.setAccessible(true);
            return hidden.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the Java API lacks its conversions", e);
        }
    }
}
