package dev.trunkline.app.cli;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.model.BadInputException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Fills in the flags that a command line leaves out: from the environment, and failing that from a file. */
final class Settings implements IDefaultValueProvider {
    private static final String FILE_FLAG = "--config";

    /** Flags about one plan or one request are not among these: a forgotten variable must not change a problem. */
    private static final Set<Class<?>> SETTABLE = Set.of(
            ClusterOptions.class,
            HttpOptions.class,
            ProbeOptions.class,
            LogOptions.class,
            SweepOptions.class,
            BrokerCommand.class,
            ServeCommand.class,
            WorkerCommand.class);

    private static final Set<String> SETTABLE_FOR_SOLVING = Set.of("--threads", "--time-limit");

    private final Map<String, String> environment;
    private final Supplier<Stream<CommandSpec>> commands;
    private final Map<ArgSpec, String> originByFlag = new HashMap<>();
    private @Nullable Map<String, String> fromFile;

    /** All commands share a file, so a key is unknown only if none of them takes it. */
    Settings(Map<String, String> environment, Supplier<Stream<CommandSpec>> commands) {
        this.environment = environment;
        this.commands = commands;
    }

    static void addFlagTo(CommandSpec command) {
        command.addOption(OptionSpec.builder(FILE_FLAG)
                .type(Path.class)
                .paramLabel("FILE")
                .description("Settings such as topic-prefix=north., one a line. Variables such as"
                        + " TRUNKLINE_TOPIC_PREFIX override it, and flags override both.")
                .build());
    }

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        if (!(argument instanceof OptionSpec flag) || !isSettable(flag)) {
            return null;
        }
        List<String> keys = keysOf(flag).toList();
        for (String key : keys) {
            String value = variable(key);
            if (value != null) {
                originByFlag.put(flag, variableName(key));
                return value;
            }
        }
        Path file = fileOf(flag.command());
        if (file == null) {
            return null;
        }
        for (String key : keys) {
            String value = read(file, flag.command()).get(key);
            if (value != null && !value.isEmpty()) {
                originByFlag.put(flag, file.toString());
                return value;
            }
        }
        return null;
    }

    /** Says where a refused value came from, if the user did not type it. */
    Exception withOrigin(ParameterException refusal) {
        String origin = originByFlag.get(refusal.getArgSpec());
        return origin == null ? refusal : new BadInputException(origin + ": " + refusal.getMessage());
    }

    private static boolean isSettable(OptionSpec flag) {
        Class<?> owner = flag.userObject() instanceof Field field ? field.getDeclaringClass() : Object.class;
        return SETTABLE.contains(owner)
                || (owner == SolvingOptions.class && SETTABLE_FOR_SOLVING.contains(flag.longestName()))
                || Stream.of(Limit.values()).anyMatch(limit -> limit.flag().equals(flag.longestName()));
    }

    /** The key for this command alone, and then that for any. */
    private static Stream<String> keysOf(OptionSpec flag) {
        String name = flag.names()[0].substring("--".length());
        return Stream.of(flag.command().name() + "." + name, name);
    }

    private static String variableName(String key) {
        return "TRUNKLINE_" + key.toUpperCase(Locale.ROOT).replace('-', '_').replace('.', '_');
    }

    private @Nullable String variable(String key) {
        String value = environment.get(variableName(key));
        return value == null || value.isBlank() ? null : value.strip();
    }

    private @Nullable Path fileOf(CommandSpec command) {
        Path flagged = command.findOption(FILE_FLAG).getValue();
        return flagged != null
                ? flagged
                : Optional.ofNullable(variable("config")).map(Path::of).orElse(null);
    }

    private Map<String, String> read(Path file, CommandSpec command) {
        if (fromFile == null) {
            Map<String, String> values = PropertiesFile.read(file);
            values.forEach((key, value) -> {
                if (!takes(command, key) && commands.get().noneMatch(other -> takes(other, key))) {
                    // A line with no value may be a token, in the wrong file.
                    throw new BadInputException(file + ": "
                            + (value.replace("=", "").isEmpty()
                                    ? "a line is not NAME=VALUE"
                                    : "there is no setting \"" + key + "\""));
                }
            });
            fromFile = values;
        }
        return fromFile;
    }

    private static boolean takes(CommandSpec command, String key) {
        return command.options().stream()
                .filter(Settings::isSettable)
                .flatMap(Settings::keysOf)
                .anyMatch(key::equals);
    }
}
