package dev.trunkline.ingest;

import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.PlanState;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.codec.Conditions;
import org.jspecify.annotations.Nullable;

/** Decides a conditional request when it is first in its plan's line, so that no other can come between check and effect. */
final class ConditionCheck {
    private ConditionCheck() {}

    /** Null if the request may apply. A change that is accepted and waits for its revision counts. */
    static @Nullable Failure failure(Request request, @Nullable PlanState state) {

        return Conditions.failure(request.getCondition(), request.getPlan(), PlanStates.lastAccepted(state));
    }
}
