package dev.trunkline.ingest;

import dev.trunkline.kafka.InlineBlobs;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.avro.Options;
import dev.trunkline.schemas.avro.PlanState;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The end of a plan. What ingest keeps of it afterwards tells only its name and the number of the deletion. */
final class Deletion {
    private Deletion() {}

    static boolean isAskedBy(Request request) {
        return request.getAction() instanceof Cancel cancel && cancel.getPurge();
    }

    /** Its revision starts an origin of its own, as a Submit does, so that no earlier design is carried past it. */
    static Admission.Decision decide(PlanState state, Backlog.Entry entry) {
        Revision revision = Revision.newBuilder()
                .setPlan(entry.request().getPlan())
                .setNumber(entry.number())
                .setOrigin(entry.number())
                .setPrevious(state.getReleased().getNumber())
                .setRequestId(entry.request().getId())
                .setCancelled(true)
                .setDeleted(true)
                .setProblem("")
                .setInstance(new InlineBlobs().write(new byte[0]))
                .setOptions(Options.newBuilder().build())
                .setTasks(0)
                .setAcceptedAt(Instant.now())
                .build();
        return new Admission.Decision(
                PlanState.newBuilder().setReleased(revision).build(), List.of(), Map.of());
    }
}
