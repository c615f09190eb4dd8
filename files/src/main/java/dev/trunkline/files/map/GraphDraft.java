package dev.trunkline.files.map;

import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.model.geo.MapNodes;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.files.read.Quote;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;

/** The instance of a map while it is drawn. The sites are its first nodes, and junctions follow. */
final class GraphDraft {
    private final List<Site> sites;
    private final Ruler ruler;
    private final Consumer<String> notes;
    private final UniqueIds ids = new UniqueIds();
    private final DoubleArrayList positions = new DoubleArrayList();
    private final EdgeDraft edges = new EdgeDraft();
    private final List<MapNodes.TooFar> tooFar = new ArrayList<>();
    private final BitSet unreachable = new BitSet();

    GraphDraft(List<Site> sites, Ruler ruler, Consumer<String> notes) {
        this.sites = sites;
        this.ruler = ruler;
        this.notes = notes;
        addSites();
    }

    private void addSites() {
        int offices = (int) sites.stream().filter(Site::isOffice).count();
        List<String> renamed = new ArrayList<>();
        for (Site site : sites) {
            int number = ids.count() + 1;
            String fallback =
                    site.isOffice() ? "office" + (offices > 1 ? "-" + number : "") : "premises-" + (number - offices);
            String id = addNode(site.id().isEmpty() ? fallback : site.id(), site.position());
            if (!site.id().isEmpty() && !id.equals(site.id())) {
                renamed.add(site.place() + " became " + Quote.of(id));
            }
        }
        if (!renamed.isEmpty()) {
            notes.accept("Ids that were already taken got a number: " + renamed.size() + ", as " + renamed.get(0));
        }
        if (offices == 0) {
            notes.accept("With no --office, the design is the best single network wherever it lies");
        }
    }

    private String addNode(String id, Coordinate position) {
        positions.add(position.x);
        positions.add(position.y);
        return ids.add(id);
    }

    int addJunction(Coordinate position) {
        addNode("junction-" + (ids.count() - sites.size() + 1), position);
        return ids.count() - 1;
    }

    String idOf(int node) {
        return ids.get(node);
    }

    EdgeDraft edges() {
        return edges;
    }

    void markTooFar(int site, Coordinate nearest, double metres) {
        tooFar.add(new MapNodes.TooFar(site, nearest.x, nearest.y, metres));
        markUnreachable(site, "are " + Ruler.showDistance(metres) + " from the nearest street; see --max-drop");
    }

    void markCutOff(int site) {
        markUnreachable(site, "no street near them reaches an office; see --tolerance and --max-drop");
    }

    private void markUnreachable(int site, String why) {
        if (sites.get(site).isRequired()) {
            throw new InfeasibleException(
                    sites.get(site).place() + ": the premises " + Quote.of(idOf(site)) + " are required, but " + why);
        }
        unreachable.set(site);
    }

    Instance toInstance(MapOptions options, String attribution) {
        Nodes nodes = new Nodes(
                ids.toIds(),
                prizes(options),
                flags(servesAll(options)),
                new Coordinates(2, positions.toDoubleArray()),
                homes(),
                null);
        Geography geography = new Geography(ruler.onEarth(), attribution, describeSites(), edges.toRoutes());
        return InstanceCheck.check(
                new Instance(Terms.of(PrizeKind.PRIZE_COLLECTING), nodes, edges.toEdges(), null, geography));
    }

    private boolean servesAll(MapOptions options) {
        if (options.isOn(MapSetting.SERVE_ALL) || options.has(MapSetting.PRIZE)) {
            return options.isOn(MapSetting.SERVE_ALL);
        }
        List<Site> premises = sites.stream().filter(site -> !site.isOffice()).toList();
        long unvalued = premises.stream()
                .filter(site -> Double.isNaN(site.prize()) && !site.isRequired())
                .count();
        if (unvalued == premises.size()) {
            notes.accept("With no --prize and none in the files, all premises that can be reached are served");
        } else if (unvalued > 0) {
            notes.accept("With no --prize, premises that have none of their own are worth nothing: " + unvalued);
        }
        return unvalued == premises.size();
    }

    private double[] prizes(MapOptions options) {
        double prizeOfHome = options.amount(MapSetting.PRIZE, 0);
        double[] prizes = new double[ids.count()];
        for (int node = 0; node < sites.size(); node++) {
            Site site = sites.get(node);
            prizes[node] = Double.isNaN(site.prize()) ? prizeOfHome * site.homes() : site.prize();
        }
        return prizes;
    }

    private double[] homes() {
        double[] homes = new double[ids.count()];
        Arrays.setAll(
                homes,
                node -> node < sites.size() && !sites.get(node).isOffice()
                        ? sites.get(node).homes()
                        : Double.NaN);
        return homes;
    }

    private byte[] flags(boolean servesAll) {
        byte[] flags = new byte[ids.count()];
        for (int node = 0; node < sites.size(); node++) {
            Site site = sites.get(node);
            if (site.isOffice()) {
                flags[node] = Nodes.ROOT;
            } else if (site.isRequired() || (servesAll && !unreachable.get(node))) {
                flags[node] = Nodes.REQUIRED;
            }
        }
        return flags;
    }

    private MapNodes describeSites() {
        byte[] kinds = new byte[ids.count()];

        List<String> labels = new ArrayList<>(Collections.nCopies(ids.count(), ""));
        for (int node = 0; node < sites.size(); node++) {
            Site site = sites.get(node);
            kinds[node] = site.isOffice() ? MapNodes.OFFICE : MapNodes.PREMISES;

            labels.set(node, site.label());
        }
        return new MapNodes(kinds, labels, List.copyOf(tooFar));
    }
}
