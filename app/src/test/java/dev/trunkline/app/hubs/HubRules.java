package dev.trunkline.app.hubs;

import dev.trunkline.core.model.CostLine;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.verify.Faults;
import dev.trunkline.core.verify.Forest;
import dev.trunkline.core.verify.Rules;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

final class HubRules implements Rules {
    @Override
    public Costing judge(Forest forest, Faults faults) {
        Terms terms = forest.instance().terms();
        Nodes nodes = forest.nodes();
        int[] customers = forest.layers().get(1).nodes();
        if (customers.length > terms.number(HubKind.PORTS)) {
            faults.add("there are more customers than ports");
        }
        double won =
                IntStream.of(customers).mapToDouble(node -> nodes.prize()[node]).sum();
        double homes = IntStream.of(customers).mapToDouble(nodes::homes).sum();
        List<CostLine> lines = List.of(
                new CostLine("trench", CostLine.Heading.BUILT, forest.costToBuild()),
                new CostLine(
                        "hubs", CostLine.Heading.BUILT, forest.layers().get(0).size() * HubKind.price(terms, "hub")),
                new CostLine("ports", CostLine.Heading.BUILT, homes * HubKind.price(terms, "port")),
                CostLine.prizesMissed(DoubleStream.of(nodes.prize()).sum() - won));
        int wanted =
                (int) DoubleStream.of(nodes.prize()).filter(prize -> prize > 0).count();
        return new Costing(lines, won, customers.length, wanted);
    }
}
