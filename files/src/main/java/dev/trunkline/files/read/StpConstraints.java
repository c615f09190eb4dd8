package dev.trunkline.files.read;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import java.util.Arrays;

/** The lines of an STP file that set a budget, a hop limit and the goal. */
final class StpConstraints {
    private final StpScanner scanner;
    private Terms terms = Terms.of(PrizeKind.PRIZE_COLLECTING);

    StpConstraints(StpScanner scanner) {
        this.scanner = scanner;
    }

    /** Reads the line and returns true, if it is one of these. */
    boolean accept() {
        if (scanner.accept("BUDGET")) {
            read(Constraints.BUDGET, "the budget");
        } else if (scanner.accept("HOPLIMIT")) {
            read(Constraints.REACH, "the hop limit");
        } else {
            return false;
        }
        return true;
    }

    private void read(Term term, String name) {
        double value = scanner.number(name);
        if (value < 0 || terms.has(term)) {
            throw scanner.error(
                    name + (value < 0 ? " cannot be negative: " + Constraints.plain(value) : " is given twice"));
        }
        scanner.expectLineEnd();
        terms = terms.with(term, value);
    }

    Terms toTerms(ProblemKind problem, boolean prizesAlone) {
        return terms.posing(problem).with(Constraints.GOAL, prizesAlone ? 1 : 0);
    }

    /** Under a hop limit, each edge is one unit of cable. */
    Edges withCables(Edges edges) {
        if (!terms.has(Constraints.REACH)) {
            return edges;
        }
        double[] hops = new double[edges.count()];
        Arrays.fill(hops, 1);
        return new Edges(edges.ids(), edges.from(), edges.to(), edges.cost(), hops, edges.status());
    }
}
