package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import java.util.SplittableRandom;

/** Draws a move of any kind and makes it. The plant is left for the caller to settle, and to keep or undo. */
final class Moves {
    /** A new route or a change of cabinets pays only once the terminals around it have followed, so it is judged hotter. */
    private static final double COARSE_HEAT = 25;

    private static final double CABINET_SHARE = 0.08;

    private final Plant plant;
    private final FibreGraph graph;
    private final SplittableRandom random;
    private final Surroundings near;
    private final TerminalMoves terminals;
    private final CabinetMoves cabinets;
    private final RouteMoves routes;
    private final double routeShare;

    final CustomerMoves customers;

    Moves(Plant plant, boolean keepsRoutes, SplittableRandom random) {
        this.plant = plant;
        this.graph = plant.graph;
        this.random = random;
        near = new Surroundings(plant, random);
        terminals = new TerminalMoves(plant, near, random);
        cabinets = new CabinetMoves(plant, near, random);
        Detours detours = new Detours(plant, random);
        routes = new RouteMoves(plant, near, cabinets, detours, random);
        customers = new CustomerMoves(plant, near, detours, random);
        double choices = 2.0 * routes.choiceCount();
        routeShare = keepsRoutes ? 0 : Math.min(0.6, choices / (choices + graph.premises.length));
    }

    /** Returns how much hotter than the rest the move is to be judged. */
    double makeAny() {
        if (random.nextDouble() < routeShare) {
            routes.exchange();
            return COARSE_HEAT;
        }
        int premises = graph.premises[random.nextInt(graph.premises.length)];
        int terminal = plant.terminalOf(premises);
        if (terminal != NONE && random.nextDouble() < CABINET_SHARE) {
            moveCabinets(terminal);
            return COARSE_HEAT;
        }
        int kind = random.nextInt(96);
        if (terminal == NONE) {
            customers.win(premises);
        } else if (kind < 12 && !graph.isRequired(premises)) {
            giveUp(premises);
        } else if (kind < 55) {
            terminals.switchTerminal(premises);
        } else if (kind < 70) {
            terminals.shiftTerminal(premises);
        } else if (kind < 80) {
            terminals.closeTerminal(premises);
        } else {
            terminals.openTerminal(premises);
        }
        return 1;
    }

    private void moveCabinets(int terminal) {
        int kind = random.nextInt(8);
        if (kind < 5) {
            cabinets.shiftBorder(terminal);
        } else if (kind < 7) {
            cabinets.shiftCabinet(terminal);
        } else {
            cabinets.openCabinet(terminal);
        }
    }

    /** Under a limit, or at a full cabinet, premises can often be won only if others are given up, however far away. */
    private void trade(int premises) {
        customers.giveUp(premises, 0);
        plant.settle();
        int other = graph.premises[random.nextInt(graph.premises.length)];
        if (other != premises && plant.terminalOf(other) == NONE) {
            customers.win(other);
        }
    }

    private void giveUp(int premises) {
        if (random.nextInt(plant.scale.hasLimits() ? 2 : 4) == 0) {
            trade(premises);
        } else if (random.nextInt(4) == 0) {
            customers.replace(premises);
        } else {
            customers.giveUp(premises, random.nextBoolean() ? 0 : near.few(0.8));
        }
    }
}
