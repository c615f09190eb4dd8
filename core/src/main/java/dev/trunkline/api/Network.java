package dev.trunkline.api;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.fibre.model.FibreInstances;
import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import java.util.Objects;

/** The nodes that could be served and the edges that could be built, and the problem posed on them. Immutable. */
public final class Network {
    private final Instance instance;

    Network(Instance instance) {
        this.instance = instance;
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * The same network, whose designs spend at most this. Like the three settings below, it is for the prize-collecting,
     * cable-trench and fibre problems.
     *
     * @throws IllegalArgumentException if the amount is negative or not finite
     */
    public Network withBudget(double budget) {
        return with(Constraints.BUDGET, budget);
    }

    /** The same network, whose designs serve at least this share of all homes, from 0 to 1. */
    public Network withCoverage(double share) {
        return with(Constraints.COVERAGE, share);
    }

    /** The same network, in whose designs no served node has more cable than this to its root. It needs a root. */
    public Network withReach(double cable) {
        return with(Constraints.REACH, cable);
    }

    /** The same network with this goal. {@link Goal#PRIZES} needs a budget. */
    public Network withGoal(Goal goal) {
        return with(Constraints.GOAL, Constraints.GOAL.parse(goal.name()));
    }

    private Network with(Term term, double value) {
        return new Network(instance.withTerms(instance.terms().with(term, value)));
    }

    Instance instance() {
        return instance;
    }

    /**
     * Takes nodes and edges in any order. Each node is added once; adding an id again throws an
     * {@link IllegalArgumentException}. Not thread-safe.
     */
    public static final class Builder {
        private final InstanceBuilder builder = new InstanceBuilder();

        private Builder() {}

        /** Adds a node that is worth nothing itself, such as a junction. */
        public Builder node(String id) {
            return node(id, 0);
        }

        /** Adds a node whose prize is lost if the design leaves it out. */
        public Builder node(String id, double prize) {
            return add(id, prize, 0);
        }

        /** Adds a node that every design must hold. */
        public Builder required(String id) {
            return add(id, 0, Nodes.REQUIRED);
        }

        /** Adds a root, such as an office. Several roots get one tree each. */
        public Builder root(String id) {
            return add(id, 0, Nodes.ROOT);
        }

        /** Says how many homes a node that has been added holds. By default one with a prize, or required, holds one. */
        public Builder homes(String id, double count) {
            builder.setHomes(builder.indexOf(id), count);
            return this;
        }

        /** Allows no cabinet or terminal of a fibre network at a node that has been added. */
        public Builder noEquipmentAt(String id) {
            builder.barSite(builder.indexOf(id));
            return this;
        }

        /** Adds an open edge, named by its position among the edges, from "1". */
        public Builder edge(String from, String to, double cost) {
            builder.addEdge(Objects.requireNonNull(from, "from"), Objects.requireNonNull(to, "to"), cost);
            return this;
        }

        /** Adds an open edge. */
        public Builder edge(String id, String from, String to, double cost) {
            return edge(id, from, to, cost, EdgeStatus.OPEN);
        }

        /** Adds an edge with a status. */
        public Builder edge(String id, String from, String to, double cost, EdgeStatus status) {
            return addEdge(id, from, to, cost, cost, status);
        }

        /** Adds an edge whose cable length is not its cost. In a fibre network that length is in metres. */
        public Builder edge(String id, String from, String to, double cost, double cable, EdgeStatus status) {
            builder.noteGivenLength();
            return addEdge(id, from, to, cost, cable, status);
        }

        private Builder addEdge(String id, String from, String to, double cost, double cable, EdgeStatus status) {
            byte code = switch (status) {
                case OPEN -> Edges.OPEN;
                case BUILT -> Edges.BUILT;
                case CLOSED -> Edges.CLOSED;
            };
            builder.addEdge(
                    id, Objects.requireNonNull(from, "from"), Objects.requireNonNull(to, "to"), cost, cable, code);
            return this;
        }

        /**
         * Returns the network so far, as a prize-collecting problem. The builder can go on.
         *
         * @throws IllegalArgumentException for no nodes, an unknown end, a repeated edge id, or a cost or prize that
         *     is negative or not finite
         */
        public Network build() {
            return new Network(builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING)));
        }

        /** As {@link #build}, for the cable-trench problem with these factors on edge costs and on cable lengths. */
        public Network buildCableTrench(double trenchCost, double cableCost) {
            return new Network(builder.build(CableTrenchKind.of(trenchCost, cableCost)));
        }

        /** As {@link #buildCableTrench}, where each home of a served node needs a cable of its own. */
        public Network buildCableTrenchPerHome(double trenchCost, double cableCost) {
            return new Network(
                    builder.build(CableTrenchKind.of(trenchCost, cableCost).with(CableTrenchKind.CABLE_PER_HOME, 1)));
        }

        /** As {@link #build}, for the cheapest tree with exactly this many edges. Prizes play no part. */
        public Network buildKTree(int k) {
            return new Network(builder.build(KTreeKind.of(k)));
        }

        /** As {@link #build}, where each edge is an arc that can be followed only from its first node. It needs a root. */
        public Network buildDirected() {
            return new Network(builder.build(Terms.of(DirectedKind.DIRECTED)));
        }

        /**
         * As {@link #build}, for a fibre network with cabinets, terminals and cables. Each root is an office.
         *
         * @throws IllegalArgumentException also for no office, homes that are not whole, or a prize with no homes
         */
        public Network buildFibre(Equipment equipment) {
            Instance fibre = builder.build(equipment.terms());
            FibreInstances.check(fibre);
            return new Network(fibre);
        }

        private Builder add(String id, double prize, int flags) {
            builder.addNode(Objects.requireNonNull(id, "id"), prize, flags);
            return this;
        }
    }
}
