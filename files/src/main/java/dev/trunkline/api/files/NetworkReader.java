package dev.trunkline.api.files;

import dev.trunkline.api.InfeasibleNetworkException;
import dev.trunkline.api.Network;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.files.load.DesignOnMap;
import dev.trunkline.files.load.FileRole;
import dev.trunkline.files.load.InstanceLoader;
import dev.trunkline.files.map.MapSetting;
import dev.trunkline.files.read.Overrides;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads a network from an instance file, from tables or from a map, and poses a problem on it. Each setting matches a
 * flag of {@code trunkline solve}, and errors name that flag. Not thread-safe.
 *
 * <pre>{@code
 * Network network = NetworkReader.create().instance(Input.of(Path.of("town.json"))).read();
 * }</pre>
 */
public final class NetworkReader {
    private static final List<Limit> READING_LIMITS =
            List.of(Limit.NODES, Limit.EDGES, Limit.DECOMPRESSED, Limit.COMPRESSION_RATIO, Limit.JSON_DEPTH);

    private final InstanceLoader loader = new InstanceLoader();
    private final List<String> roots = new ArrayList<>();
    private final Map<Term, Map<String, Double>> terms = new LinkedHashMap<>();
    private Limits limits = Limits.DEFAULTS;
    private Consumer<String> notes = note -> {};
    private @Nullable String problem;
    private @Nullable String cutoff;

    private NetworkReader() {}

    public static NetworkReader create() {
        return new NetworkReader();
    }

    /** Gives the whole network as JSON, STP, or a table of points or of edges, in CSV or .xlsx. */
    public NetworkReader instance(Input input) {
        return add(FileRole.INSTANCE, input);
    }

    /** Gives a table of edges, in place of an instance. */
    public NetworkReader edges(Input input) {
        return add(FileRole.EDGES, input);
    }

    /** Gives a table of the nodes that the {@link #edges} join. */
    public NetworkReader nodes(Input input) {
        return add(FileRole.NODES, input);
    }

    /** Adds a file of streets to a map, which takes the place of an instance. */
    public NetworkReader streets(Input input) {
        return add(FileRole.STREETS, input);
    }

    /** Adds a file of premises to a map. With none, the buildings among the streets are the premises. */
    public NetworkReader premises(Input input) {
        return add(FileRole.PREMISES, input);
    }

    /** Adds a file of offices to a map. */
    public NetworkReader offices(Input input) {
        return add(FileRole.OFFICES, input);
    }

    /** Gives the catalogue of a fibre problem in JSON or CSV, in place of the instance's own. */
    public NetworkReader equipment(Input input) {
        loader.add(FibreKind.EQUIPMENT, input.source());
        return this;
    }

    /** Adds a file of lines and areas that no drop may cross to a map. */
    public NetworkReader obstacles(Input input) {
        return add(FileRole.OBSTACLES, input);
    }

    /**
     * Sets a map's setting by its flag's name, such as {@code crs}, or adds a value to one that can be repeated, such
     * as {@code office}. A switch takes {@code "true"}.
     *
     * @throws IllegalArgumentException if there is no such setting
     */
    public NetworkReader mapSetting(String name, String value) {
        loader.set(MapSetting.named(name), value);
        return this;
    }

    /** The same for a number, such as {@code cost-per-metre}. */
    public NetworkReader mapSetting(String name, double value) {
        return mapSetting(name, Double.toString(value));
    }

    /** Poses a problem by its name, such as {@code cable-trench}, in place of the one that the file poses. */
    public NetworkReader problem(String name) {
        problem = Objects.requireNonNull(name, "name");
        return this;
    }

    /**
     * Sets a term of the problem by its flag's name, such as {@code k} or {@code trench-cost}.
     *
     * @throws IllegalArgumentException if no problem has such a term
     */
    public NetworkReader term(String name, double value) {
        List<Term> numbers = Problems.allTerms().stream()
                .filter(term -> term.shape() != Term.Shape.GROUP)
                .toList();
        Term term = named("term", name, numbers, Term::flag);
        terms.put(term, Map.of(term.name(), value));
        return this;
    }

    /**
     * The same for a share or a choice as it is written, such as {@code coverage} of {@code "85%"} or {@code goal} of {@code "prizes"}.
     *
     * @throws IllegalArgumentException if no problem has such a term, or it cannot have this value
     */
    public NetworkReader term(String name, String value) {
        List<Term> written = Problems.allTerms().stream()
                .filter(term -> term.shape() == Term.Shape.SHARE || term.shape() == Term.Shape.CHOICE)
                .toList();
        return term(name, named("term", name, written, Term::flag).parse(value));
    }

    /** Adds a root, in place of those that the file has. Several roots get one tree each. */
    public NetworkReader root(String id) {
        roots.add(Objects.requireNonNull(id, "id"));
        return this;
    }

    /** Sets the longest link between points: a distance such as {@code "25"}, or a share of their diameter such as {@code "10%"}. */
    public NetworkReader cutoff(String longest) {
        cutoff = Objects.requireNonNull(longest, "longest");
        return this;
    }

    /** Names the code page of CSV files and shapefiles that are not Unicode. The default is Windows-1252. */
    public NetworkReader encoding(Charset codePage) {
        loader.codePage(codePage.name());
        return this;
    }

    /**
     * Sets a limit on the input by its flag's name, such as {@code max-nodes}. Sizes are in bytes.
     *
     * @throws IllegalArgumentException if reading has no such limit, or the value is out of range
     */
    public NetworkReader limit(String name, long most) {
        limits = limits.with(named("limit", name, READING_LIMITS, Limit::flag), most);
        return this;
    }

    /** Tells the listener, on the reading thread, what is assumed or left out, a sentence at a time. */
    public NetworkReader notes(Consumer<String> listener) {
        notes = Objects.requireNonNull(listener, "listener");
        return this;
    }

    /**
     * Reads the inputs. The reader can go on, and then reads its files anew.
     *
     * @throws IllegalArgumentException for an input that cannot be read, with its name, the place and the cause, or
     *     for settings that are bad or do not go together
     * @throws InfeasibleNetworkException for a map with required premises that no office can reach
     */
    public Network read() {

        try {
            return ApiBridge.get().network(loader.limits(limits).load(overrides(), notes));
        } catch (InfeasibleException e) {
            throw ApiBridge.get().infeasible(e);
        }
    }

    /**
     * Reports on a map without solving, as {@code trunkline check} does. Notes go into the report, not to the listener.
     *
     * @throws IllegalArgumentException if the inputs are no map, or cannot be read
     */
    public MapCheck check() {
        return new MapCheck(loader.limits(limits).inspect(UnaryOperator.identity()));
    }

    /**
     * Reads the inputs and checks a design against them, as {@code trunkline verify} does. Unless {@code map-rules} is set,
     * a map is read by the rules that made the design.
     *
     * @throws IllegalArgumentException if an input or the design cannot be read
     * @throws InfeasibleNetworkException for a map with required premises that no office can reach
     */
    public Verification verify(Input design) {
        try {
            return new Verification(DesignOnMap.verdict(
                    loader.limits(limits), overrides(), design.source().withLimits(limits), notes));
        } catch (InfeasibleException e) {
            throw ApiBridge.get().infeasible(e);
        }
    }

    private Overrides overrides() {
        return new Overrides(problem, roots, terms, cutoff, UnaryOperator.identity());
    }

    private NetworkReader add(FileRole role, Input input) {
        loader.add(role, input.source());
        return this;
    }

    private static <T> T named(String kind, String name, List<T> known, Function<T, String> flagOf) {
        List<String> names = known.stream()
                .map(flagOf)
                .map(flag -> flag.substring("--".length()))
                .toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException(
                    "unknown " + kind + " \"" + name + "\"; use one of " + String.join(", ", names));
        }
        return known.get(names.indexOf(name));
    }
}
