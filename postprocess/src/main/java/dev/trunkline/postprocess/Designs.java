package dev.trunkline.postprocess;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Bounds;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Network;
import dev.trunkline.schemas.avro.NetworkEdge;
import dev.trunkline.schemas.avro.Pick;
import dev.trunkline.schemas.avro.Placement;
import dev.trunkline.schemas.avro.Provenance;
import dev.trunkline.schemas.avro.Published;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Selection;
import dev.trunkline.schemas.codec.DesignRecords;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the record that is published for a verified tree. */
final class Designs {
    private static final String VERSION = readVersion();

    /** At three bytes a character at most, the listing leaves its record well under Kafka's default limit. */
    private static final long MOST_LISTED_CHARACTERS = 300_000;

    private static final int FEWEST_CHARACTERS_PER_EDGE = 8;

    private Designs() {}

    static Design describe(Selection selection, Instance instance, Review.Verified winner, boolean isFinal) {
        Revision revision = selection.getRevision();
        Pick pick = winner.pick();
        Double proved = selection.getLowerBound();
        Double bound = proved == null ? null : Double.valueOf(Bounds.checked(proved, winner.objective()));
        return Design.newBuilder()
                .setPlan(revision.getPlan())
                .setRevision(revision.getNumber())
                .setFinal$(isFinal)
                .setProblem(revision.getProblem())
                .setAlgorithm(pick.getTree().getAlgorithm())
                .setObjective(winner.objective())
                .setLowerBound(bound)
                .setOptimal(Selections.proves(selection, pick))
                .setSolveSeconds(selection.getSolveSeconds() + pick.getRefineSeconds())
                .setBreakdown(DesignRecords.toRecord(winner.verdict().costing(), instance.terms()))
                .setTree(pick.getTree().getColumns())
                .setNetwork(network(instance, winner.solution()))
                .setProvenance(provenance(selection, pick))
                .build();
    }

    private static Provenance provenance(Selection selection, Pick pick) {
        Revision revision = selection.getRevision();
        Published previous = Selections.comparablePrevious(selection);
        return Provenance.newBuilder()
                .setInstanceSha256(revision.getInstance().getSha256())
                .setChangesSha256(
                        revision.getChanges() == null
                                ? null
                                : revision.getChanges().getSha256())
                .setRequestId(revision.getRequestId())
                .setOptions(revision.getOptions())
                .setTask(pick.getTask())
                .setSequence(pick.getSequence())
                .setObjectiveBeforeRefinement(pick.getObjectiveBeforeRefinement())
                .setAcceptedAt(revision.getAcceptedAt())
                .setPublishedAt(Instant.now())
                .setVersion(VERSION)
                .setCandidatesOffset(selection.getCandidatesOffset())
                .setPreviousRevision(previous == null ? 0 : previous.getRevision())
                .setKept(pick.getTask() == Review.KEPT)
                .build();
    }

    private static @Nullable Network network(Instance instance, Solution solution) {
        if ((long) solution.tree().edgeCount() * FEWEST_CHARACTERS_PER_EDGE > MOST_LISTED_CHARACTERS) {
            return null;
        }
        Network network = DesignRecords.toRecord(Listing.of(instance, solution));
        long characters =
                network.getNodes().stream().mapToLong(id -> id.length() + 1).sum();
        for (NetworkEdge edge : network.getEdges()) {
            characters += edge.getId().length()
                    + edge.getFrom().length()
                    + edge.getTo().length()
                    + 3;
        }
        for (Placement placed : network.getPlacements()) {
            characters += placed.getLayer().length()
                    + placed.getNode().length()
                    + String.valueOf(placed.getParent()).length()
                    + 3;
        }
        return characters <= MOST_LISTED_CHARACTERS ? network : null;
    }

    private static String readVersion() {
        try (InputStream in = Objects.requireNonNull(Designs.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
