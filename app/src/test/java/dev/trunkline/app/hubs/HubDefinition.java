package dev.trunkline.app.hubs;

import dev.trunkline.core.problems.ProblemDefinition;

public final class HubDefinition extends ProblemDefinition {
    public HubDefinition() {
        super(HubKind.HUBS, new HubRules(), new HubSolver());
    }
}
