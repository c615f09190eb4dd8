package dev.trunkline.app.cli;

import dev.trunkline.files.load.FileRole;
import dev.trunkline.files.load.InstanceLoader;
import dev.trunkline.files.map.MapSetting;
import dev.trunkline.files.read.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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
            description =
                    "Streets as GeoJSON, OpenStreetMap, shapefile, GeoPackage (FILE or FILE:LAYER), KML or OFDS. Repeat it for several files.")
    private List<Path> streets = new ArrayList<>();

    @Option(
            names = "--premises",
            paramLabel = "FILE",
            description = "Premises in the same formats, or as CSV or .xlsx. Default: the buildings among the streets.")
    private List<Path> premises = new ArrayList<>();

    @Option(names = "--offices", paramLabel = "FILE", description = "Offices in any format of premises.")
    private List<Path> offices = new ArrayList<>();

    @Option(
            names = "--obstacles",
            paramLabel = "FILE",
            description =
                    "Lines and areas that no drop may cross, besides the water, railways and motorways among the streets.")
    private List<Path> obstacles = new ArrayList<>();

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

    /** The files that these flags name. */
    Map<FileRole, List<Path>> files() {
        return Map.of(
                FileRole.STREETS,
                streets,
                FileRole.PREMISES,
                premises,
                FileRole.OFFICES,
                officeFiles(),
                FileRole.OBSTACLES,
                obstacles);
    }

    void passSettingsTo(InstanceLoader loader) {
        for (MapSetting setting : MapSetting.values()) {
            values(setting).stream()
                    .filter(value -> setting != MapSetting.OFFICE || !namesFile(value))
                    .forEach(value -> loader.set(setting, value));
        }
    }

    /** A file is also taken after --office, one letter from its own flag. */
    private List<Path> officeFiles() {
        Stream<Path> slips =
                values(MapSetting.OFFICE).stream().filter(MapFlags::namesFile).map(Path::of);
        return Stream.concat(offices.stream(), slips).toList();
    }

    private static boolean namesFile(String value) {
        return Files.isRegularFile(Source.fileOf(Path.of(value)));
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
