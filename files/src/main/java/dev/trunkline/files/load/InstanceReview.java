package dev.trunkline.files.load;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.files.read.Portion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Points out what an instance says in vain, once the problem that it poses is settled. */
final class InstanceReview {
    private InstanceReview() {}

    static Instance noted(Instance instance, Consumer<String> notes) {
        ProblemKind problem = instance.problem();
        Nodes nodes = instance.nodes();
        boolean hasPrizes = Arrays.stream(nodes.prize()).anyMatch(prize -> prize > 0);
        List<String> idle = new ArrayList<>();
        Problems.allTerms().stream()
                .filter(term -> instance.terms().has(term) && !problem.terms().contains(term))
                .forEach(term -> idle.add(term.name()));
        if (instance.geography() == null
                && nodes.barredSites() != null
                && problem.layers().isEmpty()) {
            idle.add("site");
        }
        if (hasPrizes && problem == KTreeKind.K_TREE) {
            idle.add("prize");
        }
        if (!idle.isEmpty()) {
            notes.accept("These fields have no effect on a " + problem.label() + " problem, and were ignored: "
                    + Portion.list(idle));
        }
        boolean wantsAllByDefault =
                problem == KTreeKind.K_TREE || problem == CableTrenchKind.CABLE_TRENCH || instance.points() != null;
        if (!wantsAllByDefault
                && !hasPrizes
                && IntStream.range(0, nodes.count()).noneMatch(node -> nodes.isRequired(node) && !nodes.isRoot(node))) {
            notes.accept("Nothing is wanted: no node has a prize or is required, so the design is empty");
        }
        return instance;
    }
}
