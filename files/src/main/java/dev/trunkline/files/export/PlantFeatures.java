package dev.trunkline.files.export;

import dev.trunkline.core.fibre.model.Catalogue.Size;
import dev.trunkline.files.plant.LightPath;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.plant.Route;
import dev.trunkline.files.plant.Terminal;
import dev.trunkline.files.plant.Tier;
import dev.trunkline.files.survey.CabinetArea;
import dev.trunkline.files.survey.PlacedInstance;
import dev.trunkline.files.survey.Survey;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The features that only a fibre design has. Equipment has the id of the node where it stands. */
final class PlantFeatures {
    private final Survey survey;
    private final PlacedInstance placed;
    private final Plant plant;
    private final List<CabinetArea> areas;

    PlantFeatures(Survey survey, Plant plant) {
        this.survey = survey;
        this.placed = survey.placed();
        this.plant = plant;
        this.areas = CabinetArea.of(survey, plant);
    }

    Stream<MapFeature> areas() {
        return areas.stream().map(area -> {
            String id = survey.nodeId(area.cabinet().node());
            return MapFeature.area("cabinet area", id, area.outline())
                    .with("cabinet", id)
                    .with("homes", area.cabinet().homes())
                    .with("office", survey.nodeId(area.cabinet().office()))
                    .with("phase", phaseAt("cabinets", area.cabinet().node()));
        });
    }

    Stream<MapFeature> cabinets() {
        return plant.cabinets().stream()
                .map(cabinet -> site("cabinet", cabinet.node())
                        .with("homes", cabinet.homes())
                        .with("ports", cabinet.ports())
                        .with("sizes", sizes(cabinet.mix()))
                        .with("splitters", cabinet.splitters())
                        .with("terminal_count", cabinet.terminals().size())
                        .with("phase", phaseAt("cabinets", cabinet.node()))
                        .with("cost", survey.fibreBill().ofCabinet(cabinet).total()));
    }

    Stream<MapFeature> terminals() {
        return plant.cabinets().stream()
                .flatMap(cabinet -> cabinet.terminals().stream()
                        .map(terminal -> site("terminal", terminal.node())
                                .with("cabinet", survey.nodeId(cabinet.node()))
                                .with("homes", terminal.homes())
                                .with("ports", terminal.ports())
                                .with("sizes", sizes(terminal.mix()))
                                .with("phase", phaseAt("terminals", terminal.node()))));
    }

    Stream<MapFeature> closures() {
        return plant.closures().stream()
                .map(closure -> site("closure", closure.node())
                        .with("phase", survey.phasing().ofClosure(closure.node()))
                        .with("cabinet", closure.cabinet() == Plant.NONE ? null : survey.nodeId(closure.cabinet())));
    }

    Stream<MapFeature> cables() {
        return plant.sections().toList().stream()
                .flatMap(section -> section.cables().stream()
                        .map(cable -> cable(
                                        cable.id(),
                                        section.tier(),
                                        section.route(),
                                        section.tier() == Tier.FEEDER ? Plant.NONE : section.source(),
                                        cable.fibres(),
                                        cable.lit())
                                .withFigure(
                                        "cost",
                                        cable.costPerMetre() * section.route().metres())
                                .with("phase", survey.phasing().ofSection(section))
                                .with("first_port", cable.lit() == 0 ? null : Integer.valueOf(cable.firstPort()))));
    }

    /** Each stands for a cable of one fibre to each home. Premises that hold their own terminal need none. */
    Stream<MapFeature> drops() {
        return plant.lightPaths()
                .filter(path -> path.drop().route().edges().length > 0)
                .map(path -> {
                    Terminal.Drop drop = path.drop();
                    return cable(
                                    survey.nodeId(path.premises()) + "/drop",
                                    Tier.DROP,
                                    drop.route(),
                                    path.cabinet().node(),
                                    drop.homes(),
                                    drop.homes())
                            .with("phase", survey.phasing().ofServed(path.premises()))
                            .withFigure(
                                    "cost",
                                    drop.homes()
                                            * drop.route().metres()
                                            * plant.catalogue().drop().costPerMetre());
                });
    }

    MapFeature withLightPath(MapFeature site, int node) {
        LightPath path = plant.lightPathTo(node);
        return path == null
                ? site
                : site.with("terminal", survey.nodeId(path.terminal().node()))
                        .with("cabinet", survey.nodeId(path.cabinet().node()))
                        .withFigure("drop_metres", path.drop().route().metres())
                        .withFigure("light_path_metres", path.metres())
                        .withFigure("loss_db", plant.lossDb(path));
    }

    private @Nullable Integer phaseAt(String layer, int node) {
        return survey.phasing().ofPlacement(layer, survey.nodeId(node));
    }

    private MapFeature site(String kind, int node) {
        return MapFeature.point(kind, survey.nodeId(node), placed.position(node))
                .with("office", survey.nodeId(survey.officeOf(node)));
    }

    private MapFeature cable(String id, Tier tier, Route route, int cabinet, int size, int lit) {
        return MapFeature.line("cable", id, placed.course(route))
                .with("tier", tier.label())
                .with("size", size)
                .with("fibres", lit)
                .with("from", survey.nodeId(route.from()))
                .with("to", survey.nodeId(route.to()))
                .with("metres", route.metres())
                .with("office", survey.nodeId(survey.officeOf(route.from())))
                .with("cabinet", cabinet == Plant.NONE ? null : survey.nodeId(cabinet));
    }

    /** Such as "48 + 12". */
    static String sizes(List<Size> mix) {
        return mix.stream().map(size -> Integer.toString(size.capacity())).collect(Collectors.joining(" + "));
    }
}
