package dev.trunkline.schemas.codec;

import dev.trunkline.core.design.DesignSummary;
import dev.trunkline.core.design.Lineage;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.CostLine;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.NamedTree;
import dev.trunkline.core.model.Terms;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Breakdown;
import dev.trunkline.schemas.avro.BreakdownLine;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Difference;
import dev.trunkline.schemas.avro.Network;
import dev.trunkline.schemas.avro.NetworkEdge;
import dev.trunkline.schemas.avro.Placement;
import dev.trunkline.schemas.avro.Provenance;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The parts of a design to and from their records. */
public final class DesignRecords {
    private static final Codec<Network> NETWORKS = new Codec<>(Network.class);

    private DesignRecords() {}

    /** From the record alone, so its difference has counts and no lists. */
    public static DesignSummary summary(Design design) {
        return summary(design, null);
    }

    /** With the lists of its difference, which are blobs. */
    public static DesignSummary summaryWithLists(Design design, Function<Blob, byte[]> blobs) {
        return summary(design, blobs);
    }

    /** Fetches a design's solution, and checks it against the instance of its revision. */
    public static VerifiedDesign verified(Design design, Instance instance, Function<Blob, byte[]> blobs) {
        return VerifiedDesign.published(
                summaryWithLists(design, blobs), instance, SolutionBytes.decode(blobs.apply(design.getTree())));
    }

    private static DesignSummary summary(Design design, @Nullable Function<Blob, byte[]> blobs) {
        Difference difference = design.getDifference();
        return new DesignSummary(
                design.getPlan(),
                design.getRevision(),
                design.getFinal$(),
                design.getProblem(),
                design.getAlgorithm(),
                design.getObjective(),
                design.getLowerBound(),
                design.getOptimal(),
                design.getSolveSeconds(),
                costing(design.getBreakdown()),
                new Lineage(
                        provenance(design.getProvenance()), difference == null ? null : difference(difference, blobs)));
    }

    private static Lineage.Provenance provenance(Provenance record) {
        return new Lineage.Provenance(
                record.getInstanceSha256(),
                record.getChangesSha256(),
                record.getRequestId(),
                OptionRecords.fromRecord(record.getOptions()),
                record.getTask(),
                record.getSequence(),
                record.getObjectiveBeforeRefinement(),
                record.getAcceptedAt(),
                record.getPublishedAt(),
                record.getVersion(),
                record.getCandidatesOffset(),
                record.getPreviousRevision(),
                record.getKept(),
                record.getPassedOver());
    }

    private static Lineage.Difference difference(Difference record, @Nullable Function<Blob, byte[]> blobs) {
        return new Lineage.Difference(
                record.getSinceRevision(),
                record.getObjectiveChange(),
                record.getEdgesAdded(),
                record.getEdgesDropped(),
                record.getNodesWon(),
                record.getNodesLost(),
                blobs == null ? null : listing(NETWORKS.decode(blobs.apply(record.getAdded()))),
                blobs == null ? null : listing(NETWORKS.decode(blobs.apply(record.getDropped()))),
                EquipmentRecords.counts(record),
                blobs == null ? null : EquipmentRecords.changes(record, blobs));
    }

    public static Costing costing(Breakdown record) {
        List<CostLine> lines = record.getLines().stream()
                .map(line -> new CostLine(line.getName(), CostLine.Heading.named(line.getHeading()), line.getAmount()))
                .toList();
        return new Costing(
                lines.isEmpty()
                        ? Costing.linesOfTree(record.getCostBuilt(), record.getCableCost(), record.getPrizesMissed())
                        : lines,
                record.getPrizesWon(),
                record.getNodesServed(),
                record.getNodesWanted(),
                Objects.requireNonNullElse(record.getHomesServed(), Double.NaN),
                record.getPrizesAlone());
    }

    /** It states the homes only where that cannot turn a plan of version 1 into a later one. */
    public static Breakdown toRecord(Costing costing, Terms terms) {
        boolean fieldsSayAll = costing.lines()
                .equals(Costing.linesOfTree(costing.costBuilt(), costing.cableCost(), costing.prizesMissed()));
        List<BreakdownLine> lines = costing.lines().stream()
                .map(line -> new BreakdownLine(line.name(), line.heading().label(), line.amount()))
                .toList();
        return new Breakdown(
                costing.costBuilt(),
                costing.cableCost(),
                costing.prizesWon(),
                costing.prizesMissed(),
                costing.nodesServed(),
                costing.nodesWanted(),
                fieldsSayAll ? List.of() : lines,
                fieldsSayAll && !Constraints.of(terms).any() ? null : Double.valueOf(costing.homesServed()),
                costing.prizesAlone());
    }

    public static Listing listing(Network record) {
        return new Listing(
                record.getNodes(),
                record.getEdges().stream()
                        .map(edge -> new NamedTree.Edge(edge.getId(), edge.getFrom(), edge.getTo()))
                        .toList(),
                record.getPlacements().stream()
                        .map(placed -> new Listing.Placement(placed.getLayer(), placed.getNode(), placed.getParent()))
                        .toList());
    }

    public static Network toRecord(Listing listing) {
        return new Network(
                listing.nodes(),
                listing.edges().stream()
                        .map(edge -> new NetworkEdge(edge.id(), edge.from(), edge.to()))
                        .toList(),
                listing.placements().stream()
                        .map(placed -> new Placement(placed.layer(), placed.node(), placed.parent()))
                        .toList());
    }

    /** A listing as the content of a blob. */
    public static byte[] encode(Listing listing) {
        return NETWORKS.encode(toRecord(listing));
    }
}
