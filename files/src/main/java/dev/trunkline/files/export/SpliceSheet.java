package dev.trunkline.files.export;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.plant.Cabinet;
import dev.trunkline.files.plant.Feed;
import dev.trunkline.files.plant.LightPath;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.plant.Section;
import dev.trunkline.files.plant.Terminal;
import dev.trunkline.files.survey.Survey;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The splice table of a fibre design: a row for each home, from its terminal back to its office. */
public final class SpliceSheet {
    static final String ONLY_FIBRE = "only a fibre design has a splice table";

    private static final List<String> COLUMNS = List.of(
            "premises",
            "home",
            "address",
            "terminal",
            "terminal_port",
            "cable",
            "fibre",
            "cable_size",
            "cabinet",
            "cabinet_port",
            "cabinet_cable",
            "cabinet_fibre",
            "splitter",
            "splitter_port",
            "feeder_cable",
            "feeder_fibre",
            "office",
            "office_port",
            "light_path_metres",
            "loss_db");

    private final Survey survey;
    private final Plant plant;

    /** One fibre of a cable. A patch cord has no size. */
    private record Strand(String cable, int fibre, @Nullable Integer size) {}

    private SpliceSheet(Survey survey, Plant plant) {
        this.survey = survey;
        this.plant = plant;
    }

    /** Throws a {@link BadInputException} unless the design is one of the fibre problem. */
    public static Sheet of(Survey survey) {
        Plant plant = survey.plant();
        if (plant == null) {
            throw new BadInputException(ONLY_FIBRE);
        }
        SpliceSheet table = new SpliceSheet(survey, plant);
        return new Sheet(
                "splices",
                COLUMNS,
                () -> plant.cabinets().stream()
                        .flatMap(cabinet -> table.rowsOf(cabinet).stream())
                        .iterator());
    }

    private List<List<@Nullable Object>> rowsOf(Cabinet cabinet) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Terminal terminal : cabinet.terminals()) {
            int port = 1;
            for (Terminal.Drop drop : terminal.drops()) {
                for (int home = 1; home <= drop.homes(); home++) {
                    rows.add(row(new LightPath(cabinet, terminal, drop), home, port++));
                }
            }
        }
        return rows;
    }

    private List<@Nullable Object> row(LightPath path, int home, int terminalPort) {
        Feed distribution = path.terminal().feed();
        Feed feeder = path.cabinet().feed();
        String cabinet = survey.nodeId(path.cabinet().node());
        String office = survey.nodeId(path.cabinet().office());
        int ratio = plant.catalogue().splitter().ratio();
        int cabinetPort = distribution.firstPort() + terminalPort - 1;
        int splittersBefore = (cabinetPort - 1) / ratio;
        int officePort = feeder.firstPort() + splittersBefore;
        Strand atTerminal = strand(distribution.arriving(), cabinetPort, cabinet + "/patch");
        Strand atCabinet = strand(distribution.leaving(), cabinetPort, cabinet + "/patch");
        Strand feeding = strand(feeder.arriving(), officePort, office + "/feed");
        String address = survey.placed().label(path.premises());
        return Sheet.row(
                survey.nodeId(path.premises()),
                home,
                address.isEmpty() ? null : address,
                survey.nodeId(path.terminal().node()),
                terminalPort,
                atTerminal.cable(),
                atTerminal.fibre(),
                atTerminal.size(),
                cabinet,
                cabinetPort,
                atCabinet.cable(),
                atCabinet.fibre(),
                cabinet + "/S" + (splittersBefore + 1),
                cabinetPort - splittersBefore * ratio,
                feeding.cable(),
                feeding.fibre(),
                office,
                officePort,
                Rounding.decimal(path.metres()),
                Rounding.decimal(plant.lossDb(path)));
    }

    /** Equipment at one node is joined by patch cords, which are numbered as their ports are. */
    private static Strand strand(@Nullable Section section, int port, String patch) {
        if (section == null) {
            return new Strand(patch, port, null);
        }
        Section.Cable cable = section.cableOf(port);
        return new Strand(cable.id(), cable.fibreOf(port), cable.fibres());
    }
}
