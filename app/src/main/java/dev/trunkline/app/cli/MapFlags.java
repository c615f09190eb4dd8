package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.files.map.MapFiles;
import dev.trunkline.files.map.MapOptions;
import dev.trunkline.files.map.MapReader;
import dev.trunkline.files.map.MapSetting;
import dev.trunkline.files.read.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that give a map in place of an instance file. */
final class MapFlags {
    @Option(
            names = "--streets",
            paramLabel = "FILE",
            description = "Streets as GeoJSON, or OpenStreetMap XML or PBF. Repeat it for several files.")
    private List<Path> streets = new ArrayList<>();

    @Option(
            names = "--premises",
            paramLabel = "FILE",
            description = "Premises as GeoJSON, CSV or OpenStreetMap. Default: the buildings among the streets.")
    private List<Path> premises = new ArrayList<>();

    @Option(names = "--offices", paramLabel = "FILE", description = "Offices as GeoJSON or CSV.")
    private List<Path> offices = new ArrayList<>();

    private final Map<MapSetting, OptionSpec> settings = new EnumMap<>(MapSetting.class);

    @Spec
    void addSettings(CommandSpec mixin) {
        for (MapSetting setting : MapSetting.values()) {
            OptionSpec.Builder option = OptionSpec.builder(setting.flag()).description(setting.description());
            if (setting.valueLabel().isEmpty()) {
                option.type(boolean.class);
            } else {
                option.paramLabel(setting.valueLabel()).type(setting.isRepeatable() ? String[].class : String.class);
            }
            OptionSpec built = option.build();
            settings.put(setting, built);
            mixin.addOption(built);
        }
    }

    /** The map's files, the one that names the plan first. Empty if no map is given. */
    List<Path> files() {
        if (streets.isEmpty() && premises.isEmpty()) {
            refuseStrayFlags();
            return List.of();
        }
        return Stream.of(streets, premises, officeFiles()).flatMap(List::stream).toList();
    }

    private void refuseStrayFlags() {
        Stream<String> stray = settings.keySet().stream()
                .filter(setting -> !values(setting).isEmpty())
                .map(MapSetting::flag);
        (offices.isEmpty() ? stray : Stream.of("--offices")).findFirst().ifPresent(flag -> {
            throw new BadInputException(flag + " goes with a map; add --streets or --premises");
        });
    }

    Instance read(Function<Path, Source> opener, Consumer<String> notes) {
        MapOptions options = new MapOptions();
        for (MapSetting setting : MapSetting.values()) {
            values(setting).stream()
                    .filter(value -> setting != MapSetting.OFFICE || !namesFile(value))
                    .forEach(value -> options.set(setting, value));
        }
        MapFiles files = new MapFiles(
                streets.stream().map(opener).toList(),
                premises.stream().map(opener).toList(),
                officeFiles().stream().map(opener).toList());
        return MapReader.read(files, options, notes);
    }

    /** A file is also taken after --office, one letter from its own flag. */
    private List<Path> officeFiles() {
        Stream<Path> slips =
                values(MapSetting.OFFICE).stream().filter(MapFlags::namesFile).map(Path::of);
        return Stream.concat(offices.stream(), slips).toList();
    }

    private static boolean namesFile(String value) {
        return Files.isRegularFile(Path.of(value));
    }

    private List<String> values(MapSetting setting) {
        OptionSpec option = settings.get(setting);
        Object value = option == null ? null : option.getValue();
        if (value instanceof String[] several) {
            return List.of(several);
        }
        return value == null || Boolean.FALSE.equals(value) ? List.of() : List.of(value.toString());
    }
}
