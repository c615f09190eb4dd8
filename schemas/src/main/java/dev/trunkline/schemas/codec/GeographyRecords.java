package dev.trunkline.schemas.codec;

import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.model.geo.Routes;
import dev.trunkline.core.model.geo.Sites;
import dev.trunkline.schemas.avro.FarPremises;
import dev.trunkline.schemas.avro.GeographyColumns;
import dev.trunkline.schemas.avro.MapStreet;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** A geography to and from its wire form. */
final class GeographyRecords {
    private GeographyRecords() {}

    static GeographyColumns toRecord(Geography geography, Nodes nodes) {
        Sites sites = geography.sites();
        Routes routes = geography.routes();
        return new GeographyColumns(
                geography.onEarth(),
                geography.attribution(),
                ByteBuffer.wrap(sites.kind()),
                Columns.pack(homesOfPremises(sites, nodes)),
                sites.labels(),
                sites.tooFar().stream()
                        .map(far -> new FarPremises(far.node(), far.x(), far.y(), far.metres()))
                        .toList(),
                ByteBuffer.wrap(routes.kind()),
                Columns.pack(routes.metres()),
                Columns.pack(routes.street()),
                routes.streets().stream()
                        .map(street -> new MapStreet(street.id(), street.name(), street.roadClass()))
                        .toList(),
                Columns.pack(routes.bendStart()),
                Columns.pack(routes.bends()));
    }

    /** Version 1 has homes here, for a map's premises alone. */
    private static double[] homesOfPremises(Sites sites, Nodes nodes) {
        double[] given = nodes.givenHomes();
        double[] homes = new double[nodes.count()];
        Arrays.setAll(
                homes,
                node -> given != null && sites.kind()[node] == Sites.PREMISES && nodes.hasGivenHomes(node)
                        ? given[node]
                        : 0);
        return homes;
    }

    /** The homes that the record gives, in the form of {@link Nodes#givenHomes}. */
    static double[] givenHomes(GeographyColumns columns) {
        byte[] kinds = Columns.bytes(columns.getNodeKinds());
        double[] homes = Columns.doubles(columns.getHomes());
        Arrays.setAll(homes, node -> node < kinds.length && kinds[node] == Sites.PREMISES ? homes[node] : Double.NaN);
        return homes;
    }

    static Geography fromRecord(GeographyColumns columns) {
        Sites sites = new Sites(
                Columns.bytes(columns.getNodeKinds()),
                List.copyOf(columns.getLabels()),
                columns.getTooFar().stream()
                        .map(far -> new Sites.TooFar(far.getNode(), far.getX(), far.getY(), far.getMetres()))
                        .toList());
        Routes routes = new Routes(
                Columns.bytes(columns.getEdgeKinds()),
                Columns.doubles(columns.getMetres()),
                Columns.ints(columns.getEdgeStreets()),
                columns.getStreets().stream()
                        .map(street -> new Routes.Street(street.getId(), street.getName(), street.getRoadClass()))
                        .toList(),
                Columns.ints(columns.getBendStarts()),
                Columns.doubles(columns.getBends()));
        return new Geography(columns.getOnEarth(), columns.getAttribution(), sites, routes);
    }
}
