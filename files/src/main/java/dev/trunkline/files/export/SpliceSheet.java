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
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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
                survey.phases().isEmpty()
                        ? COLUMNS
                        : Stream.concat(COLUMNS.stream(), Stream.of("phase")).toList(),
                () -> plant.cabinets().stream()
                        .flatMap(cabinet -> table.rowsOf(cabinet).stream())
                        .iterator());
    }

    private List<List<@Nullable Object>> rowsOf(Cabinet cabinet) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        int[] slotsTaken = slotsBeforeEachPhase(cabinet);
        for (Terminal terminal : cabinet.terminals()) {
            int port = 1;
            for (Terminal.Drop drop : terminal.drops()) {
                int phase = phaseOf(drop);
                for (int home = 1; home <= drop.homes(); home++) {
                    List<@Nullable Object> row = new ArrayList<>(
                            row(new LightPath(cabinet, terminal, drop), home, port++, ++slotsTaken[phase]));
                    if (phase > 0) {
                        row.add(phase);
                    }
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    /** A cabinet's splitters are filled phase by phase, since each is bought only when those before it are full. */
    private int[] slotsBeforeEachPhase(Cabinet cabinet) {
        int[] slots = new int[survey.phasing().count() + 2];
        cabinet.terminals()
                .forEach(terminal -> terminal.drops().forEach(drop -> slots[phaseOf(drop) + 1] += drop.homes()));
        Arrays.parallelPrefix(slots, Integer::sum);
        return slots;
    }

    /** 0 outside a roll-out. */
    private int phaseOf(Terminal.Drop drop) {
        return Objects.requireNonNullElse(survey.phasing().ofServed(drop.route().to()), 0);
    }

    /** @param slot the home's place among the outputs of all its cabinet's splitters, from 1 */
    private List<@Nullable Object> row(LightPath path, int home, int terminalPort, int slot) {
        Feed distribution = path.terminal().feed();
        Feed feeder = path.cabinet().feed();
        String cabinet = survey.nodeId(path.cabinet().node());
        String office = survey.nodeId(path.cabinet().office());
        int ratio = plant.catalogue().splitter().ratio();
        int cabinetPort = distribution.firstPort() + terminalPort - 1;
        int splittersBefore = (slot - 1) / ratio;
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
                slot - splittersBefore * ratio,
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
