package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Seeded fibre instances. */
final class Towns {
    private Towns() {}

    /** With ties, free edges and equipment, barred sites, closed and built edges, and sometimes two offices. */
    static Instance tiny(long seed, int junctions, int premises, int extraEdges) {
        SplittableRandom random = new SplittableRandom(seed);
        InstanceBuilder builder = new InstanceBuilder();
        int count = 1 + junctions + premises;
        for (int node = 0; node < count; node++) {
            boolean isPremises = node > junctions;
            boolean isOffice = node == 0 || (node == 1 && !isPremises && random.nextInt(5) == 0);
            int flags = isOffice ? Nodes.ROOT : isPremises && random.nextInt(4) == 0 ? Nodes.REQUIRED : 0;
            builder.addNode("n" + node, isPremises ? 500 * random.nextInt(8) : 0, flags);
            if (isPremises) {
                builder.setHomes(node, 1 + random.nextInt(6));
            }
            if (random.nextInt(7) == 0) {
                builder.barSite(node);
            }
        }
        for (int edge = 1; edge < count + extraEdges; edge++) {
            int to = edge < count ? edge : 1 + random.nextInt(count - 1);
            int metres = 10 * random.nextInt(7);
            int draw = random.nextInt(14);
            byte status = draw == 0 ? Edges.CLOSED : draw < 3 ? Edges.BUILT : Edges.OPEN;
            builder.addEdge(null, "n" + random.nextInt(to), "n" + to, metres * random.nextInt(6), metres, status);
        }
        Map<String, Double> equipment = new HashMap<>();
        size(equipment, "terminals.0", "ports", 2, "cost", 45 * random.nextInt(3));
        size(equipment, "terminals.1", "ports", 6, "cost", 170);
        size(equipment, "cabinets.0", "ports", 6, "cost", 250 * random.nextInt(3));
        size(equipment, "cabinets.1", "ports", 16, "cost", 900);
        size(equipment, "cables.0", "fibres", 2, "costPerMetre", random.nextInt(3));
        size(equipment, "cables.1", "fibres", 8, "costPerMetre", 2.5);
        size(equipment, "splitter", "ratio", 4, "cost", 40);
        size(equipment, "drop", "maxMetres", 20 * random.nextInt(5), "costPerMetre", 0.7 * random.nextInt(3));
        equipment.put("equipment.officePortCost", 60.0);
        equipment.put("equipment.closureCost", 150.0 * random.nextInt(3));
        Terms terms = Terms.of(FibreKind.FIBRE).with(FibreKind.EQUIPMENT, equipment);
        return builder.build(
                random.nextInt(3) == 0 ? terms.with(Constraints.REACH, 40 + 10 * random.nextInt(8)) : terms);
    }

    private static void size(
            Map<String, Double> equipment, String item, String one, double oneValue, String other, double otherValue) {
        equipment.put("equipment." + item + "." + one, oneValue);
        equipment.put("equipment." + item + "." + other, otherValue);
    }

    /** A grid of streets with three premises at each corner, at the default prices. */
    static Instance grid(long seed, int side, double prizePerHome) {
        SplittableRandom random = new SplittableRandom(seed);
        InstanceBuilder builder = new InstanceBuilder();
        for (int corner = 0; corner < side * side; corner++) {
            builder.addNode("j" + corner, 0, corner == 0 ? Nodes.ROOT : 0);
            for (int step : new int[] {1, side}) {
                if (step == 1 ? corner % side > 0 : corner >= side) {
                    double metres = 40 + random.nextInt(60);
                    builder.addEdge(
                            null,
                            "j" + (corner - step),
                            "j" + corner,
                            metres * (2 + random.nextInt(10)),
                            metres,
                            Edges.OPEN);
                }
            }
            for (int door = 0; door < 3; door++) {
                String id = "p" + corner + "-" + door;
                int homes = random.nextInt(5) == 0 ? 2 + random.nextInt(20) : 1;
                builder.setHomes(builder.addNode(id, homes * prizePerHome * (0.5 + random.nextDouble()), 0), homes);
                double metres = 5 + random.nextInt(25);
                builder.addEdge(null, "j" + corner, id, 5 * metres, metres, Edges.OPEN);
            }
        }
        return builder.build(Terms.of(FibreKind.FIBRE));
    }

    static Instance with(Instance instance, Term term, double value) {
        return instance.withTerms(instance.terms().with(term, value));
    }
}
