package dev.trunkline.files.map;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.map.DropFinder.Landing;
import dev.trunkline.files.map.StreetMesh.Segment;
import dev.trunkline.files.map.StreetMesh.Vertex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HilbertEncoder;

/** Gives each site one drop to a street. A site has no other edge, so no route can pass through it. */
final class StreetsAndDrops {
    private static final double USUAL_MAX_DROP = 200;
    private static final int HILBERT_LEVEL = 12;

    /** An office passes over the nearest street for a network that is this many times longer. */
    private static final double ISLAND_RATIO = 10;

    private final List<Site> sites;
    private final Ruler ruler;
    private final StreetMesh mesh;
    private final SegmentIndex index;
    private final DropFinder finder;
    private final MapRules rules;
    private final Findings findings;
    private final double tolerance;
    private final CoordinateCheck coordinateCheck;
    private final double maxDrop;
    private final double dropRate;
    private final UnionFind networks;
    private final double[] lengthByNetwork;
    private final BitSet servedNetworks = new BitSet();
    private final List<Drop> drops = new ArrayList<>();

    StreetsAndDrops(
            JoinedStreets streets,
            List<Site> sites,
            Walls walls,
            Ruler ruler,
            MapOptions options,
            MapRules rules,
            Findings findings) {
        this.rules = rules;
        this.findings = findings;
        this.sites = sites;
        this.ruler = ruler;
        this.maxDrop = options.amount(MapSetting.MAX_DROP, USUAL_MAX_DROP);
        this.dropRate = options.amount(MapSetting.DROP_COST_PER_METRE, options.amount(MapSetting.COST_PER_METRE, 1));
        this.tolerance = streets.tolerance();
        this.mesh = streets.mesh();
        this.index = streets.index();
        this.finder = new DropFinder(mesh, index, walls, ruler);
        this.coordinateCheck = new CoordinateCheck(ruler, "street", this::metresToStreet, maxDrop, findings::suspect);
        this.networks = mesh.networks();
        this.lengthByNetwork = new double[mesh.vertices().size()];
        for (Segment segment : mesh.segments()) {
            lengthByNetwork[networkOf(segment)] += segment.isOpen() ? segment.length : 0;
        }
    }

    void drawOn(GraphDraft draft) {
        List<Site> far = new ArrayList<>();
        if (!sites.get(0).isOffice()) {
            servedNetworks.set(longestNetwork());
        }
        int offices = (int) sites.stream().filter(Site::isOffice).count();
        IntStream.range(0, offices).forEach(this::attachOffice);
        Predicate<Segment> isServed = servedSegments();
        @Nullable Landing[] landings = findLandings(offices, isServed);
        for (int site = offices; site < sites.size(); site++) {
            Landing landing = landings[site];
            if (landing != null) {
                attach(site, landing);
            } else if (!attachUnserved(site, isServed, draft)) {
                far.add(sites.get(site));
            }
        }
        coordinateCheck.checkPremises(far, sites);
        // Both only read the mesh from here on.
        Ahead<?> gaps = Ahead.run(this::reportGaps);
        drawEdges(draft);
        gaps.finish(findings);
    }

    /** The searches change nothing, so cores share them. Neighbours go together, which keeps their streets in the cache. */
    private @Nullable Landing[] findLandings(int firstSite, Predicate<Segment> isServed) {
        Envelope extent = new Envelope();
        sites.forEach(site -> extent.expandToInclude(site.position()));
        HilbertEncoder curve = new HilbertEncoder(HILBERT_LEVEL, extent);
        long[] alongCurve = new long[sites.size() - firstSite];
        for (int site = firstSite; site < sites.size(); site++) {
            alongCurve[site - firstSite] =
                    (long) curve.encode(new Envelope(sites.get(site).position())) << Integer.SIZE | site;
        }
        Arrays.sort(alongCurve);
        @Nullable Landing[] landings = new Landing[sites.size()];
        Arrays.stream(alongCurve)
                .parallel()
                .mapToInt(key -> (int) key)
                .forEach(site -> landings[site] = finder.clear(sites.get(site).position(), maxDrop, isServed));
        return landings;
    }

    private void drawEdges(GraphDraft draft) {
        StreetEdges edges = new StreetEdges(mesh, ruler, draft, rules);
        edges.draw();
        for (Drop drop : drops) {
            String id = "drop:" + draft.idOf(drop.node());
            draft.edges()
                    .addStraight(id, edges.nodeAt(drop.foot()), drop.node(), MapEdges.DROP, drop.metres(), dropRate);
        }
    }

    /** The networks are found anew, since drops have added vertices. */
    private void reportGaps(Findings found) {
        if (rules.isFirst()) {
            return;
        }
        UnionFind withDrops = mesh.networks();
        BitSet served = new BitSet();
        servedNetworks.stream().forEach(network -> served.set(withDrops.find(network)));
        new Gaps(mesh, index, ruler, withDrops, served::get).report(drops, tolerance, found);
    }

    private void attachOffice(int site) {
        Coordinate position = sites.get(site).position();
        coordinateCheck.checkOffice(sites.get(site), metresToStreet(position));
        Landing nearest = finder.nearest(position);
        double reach = nearest.metres() + Math.max(maxDrop, 1);
        double longest = index.within(position, reach).stream()
                .mapToDouble(this::networkLength)
                .max()
                .orElse(0);
        Landing chosen = finder.clear(position, reach, segment -> networkLength(segment) * ISLAND_RATIO > longest);
        if (chosen == null && finder.isBlocked(position, nearest)) {
            chosen = finder.clear(position, reach, segment -> true);
        }
        if (chosen == null) {
            chosen = nearest;
            if (finder.isBlocked(position, nearest)) {
                findings.suspect(sites.get(site).place()
                        + ": the office can reach no street without crossing an obstacle, so its drop crosses one");
            }
        }
        servedNetworks.set(networkOf(chosen.street()));
        attach(site, chosen);
    }

    /** A test that threads can share, unlike the networks' sets. */
    private Predicate<Segment> servedSegments() {
        BitSet served = new BitSet();
        mesh.segments().stream()
                .filter(segment -> servedNetworks.get(networkOf(segment)))
                .forEach(segment -> served.set(segment.start.index));
        return segment -> segment.isOpen() && served.get(segment.start.index);
    }

    /** For premises that can reach no street of an office's. Returns false if no street at all is near enough. */
    private boolean attachUnserved(int site, Predicate<Segment> isServed, GraphDraft draft) {
        Coordinate position = sites.get(site).position();
        Landing nearest = finder.nearest(position);
        if (nearest.metres() > maxDrop) {
            draft.markTooFar(site, nearest.foot(), nearest.metres());
            return false;
        }
        Landing landing =
                finder.isBlocked(position, nearest) ? finder.clear(position, maxDrop, isServed.negate()) : nearest;
        if (landing == null) {
            draft.markBlocked(site);
        } else {
            draft.markCutOff(site);
            attach(site, landing);
        }
        return true;
    }

    private void attach(int node, Landing landing) {
        Vertex foot = mesh.tap(landing.street(), landing.foot());
        Site site = sites.get(node);
        drops.add(new Drop(
                node,
                site,
                foot,
                foot.position.equals2D(landing.foot())
                        ? landing.metres()
                        : ruler.metres(foot.position, site.position())));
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
