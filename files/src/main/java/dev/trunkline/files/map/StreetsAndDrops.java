package dev.trunkline.files.map;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.map.StreetMesh.Segment;
import dev.trunkline.files.map.StreetMesh.Vertex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;

/** Gives each site one drop to a street. A site has no other edge, so no route can pass through it. */
final class StreetsAndDrops {
    private static final double USUAL_MAX_DROP = 200;
    private static final double USUAL_TOLERANCE = 1;

    /** An office passes over the nearest street for a network that is this many times longer. */
    private static final double ISLAND_RATIO = 10;

    private final List<Site> sites;
    private final Ruler ruler;
    private final StreetMesh mesh;
    private final SegmentIndex index;
    private final CoordinateCheck coordinateCheck;
    private final double maxDrop;
    private final double dropRate;
    private final UnionFind networks;
    private final double[] lengthByNetwork;
    private final BitSet servedNetworks = new BitSet();
    private final List<Drop> drops = new ArrayList<>();

    private record Drop(int site, Vertex foot) {}

    StreetsAndDrops(List<Street> streets, List<Site> sites, Ruler ruler, MapOptions options, Consumer<String> notes) {
        this.sites = sites;
        this.ruler = ruler;
        this.maxDrop = options.amount(MapSetting.MAX_DROP, USUAL_MAX_DROP);
        this.dropRate = options.amount(MapSetting.DROP_COST_PER_METRE, options.amount(MapSetting.COST_PER_METRE, 1));
        this.mesh = new StreetMesh(streets, ruler);
        CoordinateCheck.checkSegments(mesh.segments(), ruler);
        this.index = new SegmentIndex(mesh.segments(), ruler);
        this.coordinateCheck = new CoordinateCheck(ruler, "street", this::metresToStreet, maxDrop, notes);
        new NearMisses(mesh, index, ruler, tolerance(options)).join();
        this.networks = mesh.networks();
        this.lengthByNetwork = new double[mesh.vertices().size()];
        for (Segment segment : mesh.segments()) {
            lengthByNetwork[networkOf(segment)] += segment.isOpen() ? segment.flat.getLength() : 0;
        }
    }

    private static double tolerance(MapOptions options) {
        double tolerance = options.amount(MapSetting.TOLERANCE, USUAL_TOLERANCE);
        if (tolerance > USUAL_MAX_DROP) {
            throw new BadInputException("--tolerance is in metres, and can be at most 200");
        }
        return tolerance;
    }

    void drawOn(GraphDraft draft) {
        List<Site> far = new ArrayList<>();
        if (!sites.get(0).isOffice()) {
            servedNetworks.set(longestNetwork());
        }
        for (int site = 0; site < sites.size(); site++) {
            if (sites.get(site).isOffice()) {
                attachOffice(site);
            } else if (!attachPremises(site, draft)) {
                far.add(sites.get(site));
            }
        }
        coordinateCheck.checkPremises(far, sites);
        StreetEdges edges = new StreetEdges(mesh, ruler, draft);
        edges.draw();
        for (Drop drop : drops) {
            double metres =
                    ruler.metres(drop.foot.position, sites.get(drop.site).position());
            String id = "drop:" + draft.idOf(drop.site);
            draft.edges().addStraight(id, edges.nodeAt(drop.foot), drop.site, MapEdges.DROP, metres, dropRate);
        }
    }

    private void attachOffice(int site) {
        Coordinate position = sites.get(site).position();
        Segment nearest = index.nearest(position);
        double distance = metresToStreet(position);
        coordinateCheck.checkOffice(sites.get(site), distance);
        double reach = distance + Math.max(maxDrop, 1);
        double longest = index.within(position, reach).stream()
                .mapToDouble(this::networkLength)
                .max()
                .orElse(0);
        Segment chosen = Objects.requireNonNullElse(
                index.nearest(position, reach, segment -> networkLength(segment) * ISLAND_RATIO > longest), nearest);
        servedNetworks.set(networkOf(chosen));
        attach(site, chosen);
    }

    /** Returns false if no street is near enough. */
    private boolean attachPremises(int site, GraphDraft draft) {
        Coordinate position = sites.get(site).position();
        Segment street =
                index.nearest(position, maxDrop, segment -> segment.isOpen() && servedNetworks.get(networkOf(segment)));
        if (street == null) {
            street = index.nearest(position);
            Coordinate foot = mesh.foot(street, position);
            double metres = ruler.metres(foot, position);
            if (metres > maxDrop) {
                draft.markTooFar(site, foot, metres);
                return false;
            }
            draft.markCutOff(site);
        }
        attach(site, street);
        return true;
    }

    private void attach(int site, Segment street) {
        drops.add(new Drop(
                site, mesh.tap(street, mesh.foot(street, sites.get(site).position()))));
    }

    private double metresToStreet(Coordinate position) {
        return ruler.metres(mesh.foot(index.nearest(position), position), position);
    }

    private int networkOf(Segment segment) {
        return networks.find(segment.start.index);
    }

    private double networkLength(Segment segment) {
        return segment.isOpen() ? lengthByNetwork[networkOf(segment)] : 0;
    }

    private int longestNetwork() {
        int longest = 0;
        for (int network = 0; network < lengthByNetwork.length; network++) {
            longest = lengthByNetwork[network] > lengthByNetwork[longest] ? network : longest;
        }
        return longest;
    }
}
